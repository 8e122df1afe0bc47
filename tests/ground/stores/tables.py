"""Servers that keep a memory in a row or a hash."""

import os
import re
import secrets
import sqlite3
import sys
from collections.abc import Iterable
from contextlib import closing
from typing import Any

import psycopg
import redis

from memories import ID, NAME, Memory
from servers import Servers, free_port, postgres_url
from stores.store import DIMENSIONS, ROOT, Held, Store, batches, held, packed, vector

LOOKALIKE = re.compile(r"{}(?! {})|{}(?=\d)".format(*NAME.split(), ID))


class Postgres(Store):
    def start(self, servers: Servers) -> None:
        self.port = servers.postgres()
        self.address = postgres_url(self.port)
        self.db = psycopg.connect(self.address, autocommit=True, prepare_threshold=None)
        column = f", embedding vector({DIMENSIONS})" if self.is_rich else ""
        self.db.execute("CREATE EXTENSION vector")
        self.db.execute(f"CREATE TABLE memories (id bigint PRIMARY KEY, user_id text, text text{column})")

    def add(self, memories: Iterable[Memory]) -> None:
        with self.db.cursor().copy("COPY memories FROM STDIN") as copy:
            for memory in memories:
                copy.write_row((*memory, str(vector(memory.text))) if self.is_rich else memory)
        self.db.execute("VACUUM ANALYZE memories")
        self.db.execute("CHECKPOINT")

    def read(self) -> list[Held]:
        return [held(*row) for row in self.db.execute("SELECT id, user_id, text, embedding::real[] FROM memories")]

    def empty(self) -> None:
        self.db.execute("TRUNCATE memories")


class Redis(Store):
    def start(self, servers: Servers) -> None:
        self.port = servers.redis()
        self.address = f"redis://127.0.0.1:{self.port}"
        self.client: Any = redis.Redis("127.0.0.1", self.port)

    def add(self, memories: Iterable[Memory]) -> None:
        pipeline = self.client.pipeline(transaction=False)
        for batch in batches(memories):
            for key, user_id, text in batch:
                more = {"embedding": packed(vector(text))} if self.is_rich else {}
                pipeline.hset(f"memory:{key}", mapping={"user_id": user_id, "text": text, **more})
            pipeline.execute()

    def read(self) -> list[Held]:
        script = """local all = {}
            for n, key in ipairs(redis.call('KEYS', '*')) do
                all[n] = {string.sub(key, 8), unpack(redis.call('HMGET', key, 'user_id', 'text', 'embedding'))}
            end
            return all"""
        rows = self.client.eval(script, 0)
        return [held(key, user_id.decode(), text.decode(), values) for key, user_id, text, values in rows]

    def empty(self) -> None:
        self.client.flushall()


class Hook(Store):
    """The example backend. It does its own searching, so little reaches the scan, and it has no vectors."""

    def start(self, servers: Servers) -> None:
        port, secret, self.path = free_port(), secrets.token_hex(), servers.data("hook") / "memories.db"
        command = [sys.executable, "-B", ROOT / "examples/hook/server.py", self.path, port]
        self.port = servers.start("hook", command, port, env={**os.environ, "HOOK_SECRET": secret})
        self.address = f"hook+http://:{secret}@127.0.0.1:{port}/erasure"

    def add(self, memories: Iterable[Memory]) -> None:
        # The scan lists all that a hook offers. This one offers lookalikes, whose number would grow with the store.
        unlike = ((key, LOOKALIKE.sub("x", owner), LOOKALIKE.sub("Mira", text)) for key, owner, text in memories)
        with closing(self.connect()) as db, db:
            db.executemany("INSERT INTO memories VALUES (?, ?, ?)", unlike)

    def read(self) -> list[Held]:
        with closing(self.connect()) as db:
            return [held(*row) for row in db.execute("SELECT * FROM memories")]

    def empty(self) -> None:
        with closing(self.connect()) as db, db:
            db.execute("DELETE FROM memories")

    def connect(self) -> sqlite3.Connection:
        return sqlite3.connect(self.path, timeout=60)
