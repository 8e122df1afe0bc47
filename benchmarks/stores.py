"""An empty store of each kind, with a way to add memories to it."""

import base64
import json
import os
import re
import secrets
import sqlite3
import sys
import urllib.request
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

import psycopg

from memories import ID, NAME, Memory
from servers import PACKAGES, Servers, free_port, postgres_url

ROOT = Path(__file__).resolve().parent.parent
LOOKALIKE = re.compile(r"{}(?! {})|{}(?=\d)".format(*NAME.split(), ID))
CREATE_NODES = "UNWIND $rows AS row CREATE (:Memory {id: row.id, user_id: row.user_id, text: row.text})"


@dataclass
class Store:
    address: str
    add: Callable[[Iterable[Memory]], None]


def batches(memories: Iterable[Memory]) -> Iterator[list[Memory]]:
    remaining = iter(memories)
    while batch := list(islice(remaining, 1000)):
        yield batch


def vector(memory: Memory) -> list[float]:
    return [(memory.id * (step + 7919) % 1009 + 1) / 1010 for step in range(8)]


def send(method: str, url: str, body: object, **headers: str) -> Any:
    request = urllib.request.Request(url, json.dumps(body).encode(), headers, method=method)
    request.add_header("Content-Type", "application/json")
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=300) as answer:
        return json.load(answer)


def add_to_sqlite(path: Path, memories: Iterable[Memory]) -> None:
    with closing(sqlite3.connect(path)) as db, db:
        db.execute("CREATE TABLE IF NOT EXISTS memories (id INTEGER PRIMARY KEY, user_id TEXT, text TEXT)")
        db.executemany("INSERT INTO memories VALUES (?, ?, ?)", memories)


def sqlite(servers: Servers) -> Store:
    path = servers.data("sqlite") / "memories.db"
    return Store(f"sqlite:{path}", lambda memories: add_to_sqlite(path, memories))


def jsonl(servers: Servers) -> Store:
    path = servers.data("jsonl") / "memories.jsonl"

    def add(memories: Iterable[Memory]) -> None:
        with path.open("a") as file:
            file.writelines(f"{json.dumps(memory._asdict())}\n" for memory in memories)

    return Store(f"jsonl:{path}", add)


def postgres(servers: Servers) -> Store:
    url = postgres_url(servers.postgres())

    def add(memories: Iterable[Memory]) -> None:
        with psycopg.connect(url, autocommit=True) as db:
            db.execute("CREATE TABLE IF NOT EXISTS memories (id bigint PRIMARY KEY, user_id text, text text)")
            with db.cursor().copy("COPY memories FROM STDIN") as copy:
                for memory in memories:
                    copy.write_row(memory)
            db.execute("VACUUM ANALYZE memories")
            db.execute("CHECKPOINT")

    return Store(url, add)


def redis(servers: Servers) -> Store:
    from redis import Redis

    port = servers.redis()

    def add(memories: Iterable[Memory]) -> None:
        pipeline = Redis("127.0.0.1", port).pipeline(transaction=False)
        for batch in batches(memories):
            for memory in batch:
                pipeline.hset(f"memory:{memory.id}", mapping={"user_id": memory.user_id, "text": memory.text})
            pipeline.execute()

    return Store(f"redis://127.0.0.1:{port}", add)


def falkor(servers: Servers) -> Store:
    from falkordb import FalkorDB

    port = servers.falkor()

    def add(memories: Iterable[Memory]) -> None:
        graph = FalkorDB("127.0.0.1", port).select_graph("memories")
        for batch in batches(memories):
            graph.query(CREATE_NODES, {"rows": [memory._asdict() for memory in batch]})

    return Store(f"falkor://127.0.0.1:{port}", add)


def bolt(servers: Servers) -> Store:
    """ArcadeDB, which speaks Neo4j's protocol."""
    port, http_port, password, package = free_port(), free_port(), secrets.token_hex(), PACKAGES / "arcadedb_embedded"
    settings = {
        "server.rootPath": ".",
        "server.rootPassword": password,
        "server.plugins": "Bolt:com.arcadedb.bolt.BoltProtocolPlugin",
        "server.defaultDatabases": "memories[root]",
        "server.httpIncomingHost": "127.0.0.1",
        "server.httpIncomingPort": http_port,
        "bolt.host": "127.0.0.1",
        "bolt.port": port,
        "support.autoRegister": "false",
    }
    login = base64.b64encode(f"root:{password}".encode()).decode()

    def run(command: str, **params: object) -> None:
        body = {"language": "opencypher", "command": command, "params": params}
        send("POST", f"http://127.0.0.1:{http_port}/api/v1/command/memories", body, Authorization=f"Basic {login}")

    def is_ready(_port: int) -> bool:
        try:
            run("RETURN 1")
        except OSError:
            return False
        return True

    def add(memories: Iterable[Memory]) -> None:
        for batch in batches(memories):
            run(CREATE_NODES, rows=[memory._asdict() for memory in batch])

    flags = [f"-Darcadedb.{name}={value}" for name, value in settings.items()]
    java = [package / "jre/bin/java", "-Xmx1g", "-cp", package / "jars/*", *flags, "com.arcadedb.server.ArcadeDBServer"]
    servers.start("bolt", java, port, is_ready=is_ready)
    return Store(f"bolt://root:{password}@127.0.0.1:{port}", add)


def chroma(servers: Servers) -> Store:
    server = f"http://127.0.0.1:{servers.chroma()}"
    collections = f"{server}/api/v2/tenants/default_tenant/databases/default_database/collections"
    collection = send("POST", collections, {"name": "memories"})["id"]

    def add(memories: Iterable[Memory]) -> None:
        for batch in batches(memories):
            records = {
                "ids": [str(memory.id) for memory in batch],
                "documents": [memory.text for memory in batch],
                "metadatas": [{"user_id": memory.user_id} for memory in batch],
                "embeddings": [vector(memory) for memory in batch],
            }
            send("POST", f"{collections}/{collection}/add", records)

    return Store(f"chroma+{server}", add)


def point(memory: Memory) -> dict[str, Any]:
    return {"id": memory.id, "vector": vector(memory), "payload": {"user_id": memory.user_id, "text": memory.text}}


def qdrant(servers: Servers) -> Store:
    """The tests' stand-in for a Qdrant server."""
    port = free_port()
    servers.start("qdrant", [sys.executable, ROOT / "crates/stores/tests/stores/qdrant_shim.py", port], port)
    collection = f"http://127.0.0.1:{port}/collections/memories"
    send("PUT", collection, {"vectors": {"size": 8, "distance": "Dot"}})

    def add(memories: Iterable[Memory]) -> None:
        for batch in batches(memories):
            upsert = {"upsert": {"points": [point(memory) for memory in batch]}}
            send("POST", f"{collection}/points/batch?wait=true", {"operations": [upsert]})

    return Store(f"qdrant+http://127.0.0.1:{port}", add)


def qdrant_local(servers: Servers) -> Store:
    from qdrant_client import QdrantClient, models

    folder = servers.data("qdrant-local")

    def add(memories: Iterable[Memory]) -> None:
        with closing(QdrantClient(path=str(folder))) as client:
            if not client.collection_exists("memories"):
                client.create_collection("memories", models.VectorParams(size=8, distance="Dot"))
            # The client commits each point by itself, which takes minutes if each waits for the disk.
            client._client.collections["memories"].storage.storage.execute("PRAGMA synchronous = OFF")
            for batch in batches(memories):
                client.upsert("memories", [models.PointStruct(**point(memory)) for memory in batch])

    return Store(f"qdrant-local:{folder}", add)


def hook(servers: Servers) -> Store:
    """The example backend. It does its own searching, so little reaches the scan."""
    port, secret, path = free_port(), secrets.token_hex(), servers.data("hook") / "memories.db"
    command = [sys.executable, "-B", ROOT / "examples/hook/server.py", path, port]
    servers.start("hook", command, port, env={**os.environ, "HOOK_SECRET": secret})

    def add(memories: Iterable[Memory]) -> None:
        # The scan lists all that a hook offers. This one offers lookalikes, whose number would grow with the store.
        unlike = (Memory(key, LOOKALIKE.sub("x", owner), LOOKALIKE.sub("Mira", text)) for key, owner, text in memories)
        add_to_sqlite(path, unlike)

    return Store(f"hook+http://:{secret}@127.0.0.1:{port}/erasure", add)


KINDS: dict[str, Callable[[Servers], Store]] = {
    start.__name__.replace("_", "-"): start
    for start in (sqlite, jsonl, postgres, redis, falkor, bolt, chroma, qdrant, qdrant_local, hook)
}
