"""Stores that are files."""

import fcntl
import json
import pickle
import shutil
import sqlite3
from abc import abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from memories import Memory
from servers import Servers
from stores.store import DIMENSIONS, Held, Store, batches, held, packed, vector


def rows_of_a_copy(database: Path, query: str) -> list[Any]:
    """Opening the database itself would mend what a crash has left of it."""
    with TemporaryDirectory() as folder:
        for file in database.parent.glob(f"{database.name}*"):
            shutil.copy(file, folder)
        with closing(sqlite3.connect(Path(folder, database.name))) as db:
            return db.execute(query).fetchall()


def add_to_sqlite(path: Path, memories: Iterable[Memory], *, has_vectors: bool = False) -> None:
    column, mark = (", embedding BLOB", ", ?") if has_vectors else ("", "")
    rows = ((*memory, packed(vector(memory.text))) for memory in memories) if has_vectors else memories
    with closing(sqlite3.connect(path)) as db, db:
        db.execute(f"CREATE TABLE IF NOT EXISTS memories (id INTEGER PRIMARY KEY, user_id TEXT, text TEXT{column})")
        db.executemany(f"INSERT INTO memories VALUES (?, ?, ?{mark})", rows)


def point(memory: Memory) -> dict[str, Any]:
    return {"id": memory.id, "vector": vector(memory.text), "payload": {"user_id": memory.user_id, "text": memory.text}}


@contextmanager
def file_lock(path: Path) -> Iterator[None]:
    with path.open() as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        yield


class Files(Store):
    folder: Path

    @abstractmethod
    def locked(self) -> AbstractContextManager[None]:
        """Holds the store as its own application would."""

    def empty(self) -> None:
        shutil.rmtree(self.folder)
        self.folder.mkdir()


class Sqlite(Files):
    def start(self, servers: Servers) -> None:
        self.folder = servers.data("sqlite")
        self.path = self.folder / "memories.db"
        self.address = f"sqlite:{self.path}"

    def add(self, memories: Iterable[Memory]) -> None:
        add_to_sqlite(self.path, memories, has_vectors=self.is_rich)

    def read(self) -> list[Held]:
        return [held(*row) for row in rows_of_a_copy(self.path, "SELECT * FROM memories")]

    @contextmanager
    def locked(self) -> Iterator[None]:
        with closing(sqlite3.connect(self.path, check_same_thread=False)) as db:
            db.execute("BEGIN EXCLUSIVE")
            yield


class JsonLines(Files):
    def start(self, servers: Servers) -> None:
        self.folder = servers.data("jsonl")
        self.path = self.folder / "memories.jsonl"
        self.address = f"jsonl:{self.path}"

    def add(self, memories: Iterable[Memory]) -> None:
        self.path.touch(mode=0o640)
        with self.path.open("a") as file:
            file.writelines(f"{json.dumps(self.row(memory))}\n" for memory in memories)

    def read(self) -> list[Held]:
        return [held(*json.loads(line).values()) for line in self.path.read_text().splitlines()]

    def locked(self) -> AbstractContextManager[None]:
        return file_lock(self.path)


class QdrantLocal(Files):
    def start(self, servers: Servers) -> None:
        self.folder = servers.data("qdrant-local")
        self.address = f"qdrant-local:{self.folder}"

    def add(self, memories: Iterable[Memory]) -> None:
        from qdrant_client import QdrantClient, models

        with closing(QdrantClient(path=str(self.folder))) as client:
            if not client.collection_exists("memories"):
                client.create_collection("memories", models.VectorParams(size=DIMENSIONS, distance="Dot"))
            # The client commits each point by itself, which takes minutes if each waits for the disk.
            client._client.collections["memories"].storage.storage.execute("PRAGMA synchronous = OFF")
            for batch in batches(memories):
                client.upsert("memories", [models.PointStruct(**point(memory)) for memory in batch])

    def read(self) -> list[Held]:
        rows = rows_of_a_copy(self.folder / "collection/memories/storage.sqlite", "SELECT point FROM points")
        points = [pickle.loads(pickled) for (pickled,) in rows]
        return [held(it.id, it.payload["user_id"], it.payload["text"], it.vector) for it in points]

    def locked(self) -> AbstractContextManager[None]:
        return file_lock(self.folder / ".lock")
