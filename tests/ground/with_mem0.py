"""mem0 on pgvector, on a Chroma server and on its default, Qdrant's local mode; each with its SQLite history."""

import hashlib
import json
from collections.abc import Iterator
from typing import Any

import en_core_web_sm as english
from mem0 import Memory
from mem0.utils import spacy_models

from common import DATA, FILES, MEMORIES, OTHERS, PORTS, SCENARIO, SUBJECT, note_trace, pg, pg_url
from embedder import DIMENSIONS, embed

STORES = {
    "pgvector": {"connection_string": pg_url("mem0"), "embedding_model_dims": DIMENSIONS},
    "chroma": {"host": "127.0.0.1", "port": PORTS["chroma"], "path": str(DATA / "mem0home")},
    "qdrant": {"path": str(FILES / "qdrant"), "on_disk": True, "embedding_model_dims": DIMENSIONS},
}


class Scripted:
    fact = ""

    def embed(self, text: str, action: str | None = None) -> list[float]:
        return embed(text)

    def embed_batch(self, texts: list[str], action: str | None = None) -> list[list[float]]:
        return [embed(text) for text in texts]

    def generate_response(self, **_: Any) -> str:
        return json.dumps({"memory": [{"text": self.fact, "attributed_to": "user"}]})


def instances() -> Iterator[Memory]:
    pg("mem0").close()
    for name, config in STORES.items():
        history = str(FILES / f"mem0_{name}_history.db")
        memory = Memory.from_config({"vector_store": {"provider": name, "config": config}, "history_db_path": history})
        memory.llm = memory.embedding_model = Scripted()
        yield memory


def fill() -> None:
    spacy_models._nlp_full = spacy_models._nlp_lemma = english.load()
    for mem0 in instances():
        ids = []
        for memory in MEMORIES:
            mem0.llm.fact = memory["text"]
            said = [{"role": "user", "content": f"Please remember: {memory['text']}"}]
            ids.append(mem0.add(said, user_id=memory["owner"])["results"][0]["id"])
            if memory["owner"] == SUBJECT:
                note_trace(ids[-1])
        mem0.update(ids[SCENARIO["update"]["memory"]], SCENARIO["update"]["text"])


def read() -> None:
    for mem0 in instances():
        for person in OTHERS:
            found = mem0.get_all(filters={"user_id": person})["results"]
            assert len(found) == sum(memory["owner"] == person for memory in MEMORIES)
            for memory in found:
                assert memory["hash"] == hashlib.md5(memory["memory"].encode()).hexdigest()
                assert mem0.history(memory["id"])
