"""Runs examples/guard with the real mem0 and LangChain, against a service that has erased Ingrid Vasquez, k-5.

usage: check.py FOLDER URL, with the token in TOKEN. The model and the embedder are scripted.
"""

import json
import os
import socket
import sys
import threading
import time
from collections.abc import Callable, Iterator
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
sys.path[:0] = [str(ROOT / "examples/guard"), str(ROOT / "tests/ground")]

from embedder import DIMENSIONS, Embeddings, embed  # noqa: E402
from ground import NO_TELEMETRY, loopback_only  # noqa: E402

FOLDER, URL, TOKEN = Path(sys.argv[1]), sys.argv[2], os.environ["TOKEN"]
os.environ.update(NO_TELEMETRY, MEM0_DIR=str(FOLDER / "home"), OPENAI_API_KEY="unused")
sys.addaudithook(loopback_only)

from langchain_core.documents import Document  # noqa: E402
from langchain_core.vectorstores import InMemoryVectorStore  # noqa: E402
from mem0 import Memory  # noqa: E402
from mem0.utils import spacy_models  # noqa: E402

import guarded_langchain  # noqa: E402
import guarded_mem0  # noqa: E402
from erasure_guard import Guard, GuardUnavailable  # noqa: E402

MENTION, REDACTED = "Lunch with Ingrid Vasquez is on Friday.", "Lunch with a team member is on Friday."
NONSENSE = [
    (200, b"<html>Welcome</html>"),
    (200, b"null"),
    (200, b'{"results": []}'),
    (200, b'{"results": [{}]}'),
    (200, b'{"results": [{"verdict": "redact"}]}'),
    (200, b'{"results": [{"verdict": "allow"}, {"verdict": "allow"}]}'),
    (500, b'{"results": [{"verdict": "allow"}]}'),
]


class Scripted:
    """A model that remembers `fact`, and notes all that it is shown."""

    fact, shown = "", ""

    def embed(self, text: str, action: str | None = None) -> list[float]:
        self.shown += text
        return embed(text)

    def embed_batch(self, texts: list[str], action: str | None = None) -> list[list[float]]:
        return [self.embed(text) for text in texts]

    def generate_response(self, **asked: Any) -> str:
        self.shown += json.dumps(asked)
        return json.dumps({"memory": [{"text": self.fact, "attributed_to": "user"}]})


def answering(status: int, body: bytes, delay: float = 0) -> str:
    class Handler(BaseHTTPRequestHandler):
        def do_POST(self) -> None:
            self.rfile.read(int(self.headers["Content-Length"]))
            time.sleep(delay)
            self.send_response(status)
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_: Any) -> None:
            pass

    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return f"http://127.0.0.1:{server.server_port}"


def broken_guards() -> Iterator[Guard]:
    with socket.socket() as down:
        down.bind(("127.0.0.1", 0))
        yield Guard(f"http://127.0.0.1:{down.getsockname()[1]}", TOKEN)
    yield Guard(answering(200, b'{"results": [{"verdict": "allow"}]}', delay=600), TOKEN, timeout=0.2)
    yield Guard(URL, "wrong", timeout=60)
    yield from (Guard(answering(*answer), TOKEN, timeout=60) for answer in NONSENSE)


def fails_closed(add: Callable[[Guard], object], stored: Callable[[], list[str]]) -> None:
    before = stored()
    for number, guard in enumerate(broken_guards()):
        try:
            add(guard)
        except GuardUnavailable:
            assert stored() == before
        else:
            raise AssertionError(f"broken guard {number} let a text through")


def with_mem0(redacting: Guard, rejecting: Guard) -> None:
    import en_core_web_sm as english

    spacy_models._nlp_full = spacy_models._nlp_lemma = english.load()
    store = {"path": str(FOLDER / "qdrant"), "on_disk": True, "embedding_model_dims": DIMENSIONS}
    config = {"vector_store": {"provider": "qdrant", "config": store}, "history_db_path": str(FOLDER / "history.db")}
    memory = Memory.from_config(config)
    model = memory.llm = memory.embedding_model = Scripted()

    def stored() -> list[str]:
        found = [memory.get_all(filters={"user_id": owner})["results"] for owner in ("k-5", "k-7")]
        return sorted(it["memory"] for results in found for it in results)

    def has_her() -> bool:
        files = [path.read_bytes() for path in FOLDER.rglob("*") if path.is_file()]
        return "Vasquez" in model.shown or any(b"Vasquez" in content for content in files)

    model.fact = REDACTED
    guarded_mem0.add(memory, redacting, MENTION, user_id="k-7")
    assert REDACTED in model.shown
    said = [{"role": "user", "content": text} for text in (MENTION, "Likes tea.")]
    said.append({"role": "user", "name": "Ingrid Vasquez", "content": "Keeps wasps."})
    guarded_mem0.add(memory, rejecting, said, user_id="k-7", infer=False)
    guarded_mem0.add(memory, redacting, "Keeps bees.", user_id="k-5", infer=False)
    guarded_mem0.add(memory, redacting, "Has a tip.", user_id="k-7", infer=False, metadata={"by": ["Ingrid Vasquez"]})
    assert stored() == ["Likes tea.", REDACTED], stored()
    fails_closed(lambda guard: guarded_mem0.add(memory, guard, MENTION, user_id="k-7", infer=False), stored)
    assert not has_her()
    memory.add(MENTION, user_id="k-7", infer=False)
    model.shown = ""
    assert has_her(), "the search of mem0's files finds nothing"


def with_langchain(redacting: Guard, rejecting: Guard) -> None:
    store = InMemoryVectorStore(Embeddings())

    def stored() -> list[str]:
        return sorted(document.page_content for document in store.similarity_search("any", k=2000))

    mention = Document(MENTION, metadata={"user_id": "k-7"})
    hers = [Document("Bees.", metadata={"user_id": "k-5"}), Document("A tip.", metadata={"by": "Ingrid Vasquez"})]
    assert guarded_langchain.add_documents(store, rejecting, [mention, *hers]) == []
    ids = guarded_langchain.add_documents(store, redacting, [*hers, mention, Document("Likes tea.")])
    assert stored() == ["Likes tea.", REDACTED], stored()
    assert store.store[ids[0]]["vector"] == embed(REDACTED) and mention.page_content == MENTION
    fails_closed(lambda guard: guarded_langchain.add_documents(store, guard, [mention]), stored)
    assert rejecting.check([("Tea.", None)] * 1000 + [(MENTION, None)]) == ["Tea."] * 1000 + [None]


guards = Guard(URL, TOKEN, "redact", timeout=60), Guard(URL, TOKEN, "reject", timeout=60)
with_mem0(*guards)
with_langchain(*guards)
print("Both examples hold.")
