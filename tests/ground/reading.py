"""Reads every store with Python's clients, so that the check shares no code with the product."""

import contextlib
import json
import pickle
import sqlite3
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import chromadb
import redis
from falkordb import FalkorDB

from common import DATA, FILES, PORTS, pg, pg_url

DATABASES = ["mem0", "langchain", "langgraph"]
EMBEDDED = [
    ("mem0", "select payload->>'data', vector::text from mem0"),
    ("mem0", "select payload->>'data', vector::text from mem0_entities"),
    ("langchain", "select document, embedding::text from langchain_pg_embedding"),
    ("langchain", "select content, embedding::text from memories_v2"),
    ("langgraph", "select value->>'text', embedding::text from store_vectors left join store using (prefix, key)"),
]


def sqlite_files() -> dict[str, Path]:
    return {path.stem.replace("_", "-"): path for path in sorted(FILES.glob("*.db"))}


def addresses() -> dict[str, str]:
    return {
        **{f"pg-{database}": pg_url(database) for database in DATABASES},
        **{name: f"sqlite:{path}" for name, path in sqlite_files().items()},
        "qdrant": f"qdrant-local:{FILES / 'qdrant'}",
        "mcp": f"jsonl:{FILES / 'memory.jsonl'}",
        "cache": f"redis://127.0.0.1:{PORTS['redis']}",
        "graph": f"falkor://127.0.0.1:{PORTS['falkor']}",
        "chroma": f"chroma+http://127.0.0.1:{PORTS['chroma']}",
    }


def stores_with(file: Path) -> list[str]:
    """The stores that a file belongs to. PostgreSQL's log belongs to all of its databases."""
    homes = {"qdrant": FILES / "qdrant", "mcp": FILES / "memory.jsonl", **sqlite_files()}
    homes |= {"cache": DATA / "redis", "graph": DATA / "falkor", "chroma": DATA / "chroma"}
    with pg("postgres") as db:
        ids = dict(db.execute("select datname, oid from pg_database").fetchall())
    for database in DATABASES:
        is_in_a_database = file.is_relative_to(DATA / "postgres/base")
        homes[f"pg-{database}"] = DATA / (f"postgres/base/{ids[database]}" if is_in_a_database else "postgres")
    return [name for name, home in homes.items() if file.is_relative_to(home) or str(file).startswith(f"{home}-")]


def sqlite_rows(path: Path) -> Iterator[tuple[str, Any]]:
    with contextlib.closing(sqlite3.connect(path)) as db:
        for (table,) in db.execute("select name from sqlite_master where type = 'table'").fetchall():
            yield from ((table, row) for row in db.execute(f'select * from "{table}"'))


def qdrant_points() -> Iterator[tuple[str, Any]]:
    for path in sorted(FILES.glob("qdrant/collection/*/storage.sqlite")):
        yield from ((path.parent.name, pickle.loads(row[1])) for _, row in sqlite_rows(path))


def chroma_records() -> Iterator[tuple[str, Any, Any, Any]]:
    for collection in chromadb.HttpClient("127.0.0.1", PORTS["chroma"]).list_collections():
        got = collection.get(include=["documents", "metadatas", "embeddings"])
        for record in zip(got["documents"], got["metadatas"], got["embeddings"], strict=True):
            yield collection.name, *record


def graph(query: str) -> Any:
    return FalkorDB("127.0.0.1", PORTS["falkor"]).select_graph("team").ro_query(query).result_set


def records() -> Iterator[tuple[str, str, Any]]:
    """The store, the place and the record, for all that a client can read."""
    for database in DATABASES:
        with pg(database) as db:
            for (table,) in db.execute("select tablename from pg_tables where schemaname = 'public'").fetchall():
                yield from ((f"pg-{database}", table, row) for row in db.execute(f"select * from {table}"))
    for name, path in sqlite_files().items():
        yield from ((name, table, row) for table, row in sqlite_rows(path))
    yield from (("qdrant", place, point.payload) for place, point in qdrant_points())
    yield from (("chroma", place, (document, metadata)) for place, document, metadata, _ in chroma_records())
    cache = redis.Redis("127.0.0.1", PORTS["redis"])
    yield from (("cache", "db0", cache.hgetall(key)) for key in cache.scan_iter())
    telemetry = redis.Redis("127.0.0.1", PORTS["falkor"]).xrange("telemetry{team}")
    yield from (("graph", "telemetry", entry) for entry in telemetry)
    for query in "match (x) return labels(x)[0], properties(x)", "match ()-[x]->() return type(x), properties(x)":
        yield from (("graph", label, properties) for label, properties in graph(query))
    yield from (("mcp", "lines", line) for line in (FILES / "memory.jsonl").read_text(encoding="utf-8").splitlines())


def vectors() -> Iterator[tuple[str, str | None, Any]]:
    """The store, the text and the vector of every embedding. The text is None where the embedding outlived it."""
    for database, query in EMBEDDED:
        with pg(database) as db:
            yield from ((f"pg-{database}", text, json.loads(vector)) for text, vector in db.execute(query) if vector)
    for _, point in qdrant_points():
        yield "qdrant", point.payload["data"], point.vector[""] if isinstance(point.vector, dict) else point.vector
    yield from (("chroma", document or metadata["data"], vector) for _, document, metadata, vector in chroma_records())
    for query in (
        "match (x:Entity) return x.name, x.name_embedding",
        "match ()-[x:RELATES_TO]->() return x.fact, x.fact_embedding",
    ):
        yield from (("graph", text, vector) for text, vector in graph(query) if vector)
