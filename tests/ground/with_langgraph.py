"""LangGraph's PostgreSQL store and its PostgreSQL and SQLite checkpointers: a thread and a namespace per person."""

import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from langgraph.checkpoint.postgres import PostgresSaver
from langgraph.checkpoint.sqlite import SqliteSaver
from langgraph.graph import START, MessagesState, StateGraph
from langgraph.store.postgres import PostgresStore

from common import FILES, MEMORIES, OTHERS, SUBJECT, note_trace, pg, pg_url
from embedder import DIMENSIONS, Embeddings

REPLY = "Thank you, I have made a note of that for next time."
chat = StateGraph(MessagesState).add_node("reply", lambda _: {"messages": [("ai", REPLY)]}).add_edge(START, "reply")


def thread(person: str) -> str:
    return str(uuid.uuid5(uuid.NAMESPACE_OID, person))


def config(person: str) -> dict[str, Any]:
    return {"configurable": {"thread_id": thread(person), "user_id": person}}


@contextmanager
def opened() -> Iterator[tuple[PostgresStore, tuple[PostgresSaver, SqliteSaver]]]:
    pg("langgraph").close()
    index = {"dims": DIMENSIONS, "embed": Embeddings(), "fields": ["text"]}
    with (
        PostgresStore.from_conn_string(pg_url("langgraph"), index=index) as store,
        PostgresSaver.from_conn_string(pg_url("langgraph")) as on_postgres,
        SqliteSaver.from_conn_string(str(FILES / "checkpoints.db")) as on_sqlite,
    ):
        yield store, (on_postgres, on_sqlite)


def fill() -> None:
    note_trace(thread(SUBJECT))
    with opened() as (store, savers):
        store.setup()
        savers[0].setup()
        for i, memory in enumerate(MEMORIES):
            owner, text = memory["owner"], memory["text"]
            store.put(("memories", owner), f"n{i}", {"text": text})
            for saver in savers:
                chat.compile(checkpointer=saver).invoke({"messages": [("user", text)]}, config(owner))


def read() -> None:
    with opened() as (store, savers):
        for person in OTHERS:
            assert store.search(("memories", person), query="plan")
            turns = sum(memory["owner"] == person for memory in MEMORIES)
            for saver in savers:
                latest, *_ = chat.compile(checkpointer=saver).get_state_history(config(person))
                assert [message.content for message in latest.values["messages"][1::2]] == [REPLY] * turns
