"""A plain Chroma collection of documents."""

import json
import sys

import chromadb

from common import MEMORIES, OTHERS, PORTS
from embedder import embed

notes = chromadb.HttpClient("127.0.0.1", PORTS["chroma"]).get_or_create_collection("notes", embedding_function=None)


def fill() -> None:
    notes.add(
        ids=[f"n{i}" for i in range(len(MEMORIES))],
        documents=[memory["text"] for memory in MEMORIES],
        embeddings=[embed(memory["text"]) for memory in MEMORIES],
        metadatas=[{"user_id": memory["owner"]} for memory in MEMORIES],
    )


def read() -> None:
    for person in OTHERS:
        assert notes.query([embed("plan")], where={"user_id": person})["ids"][0]


def add() -> None:
    """Takes the arguments of Chroma's `add` as JSON on standard input."""
    notes.add(**json.load(sys.stdin.buffer))


def show() -> None:
    got = notes.get(include=["documents", "embeddings"])
    stored = zip(got["ids"], got["documents"], got["embeddings"].tolist(), strict=True)
    print(json.dumps({key: {"document": document, "embedding": vector} for key, document, vector in stored}))
