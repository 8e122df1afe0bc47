"""The scenario, and where this run's stores are."""

import json
import os
from pathlib import Path
from typing import Any

import psycopg

from embedder import DIMENSIONS
from servers import postgres_url

GROUND = Path(os.environ["GROUND"])
DATA = GROUND / "data"
FILES = DATA / "files"
PORTS: dict[str, int] = json.loads((GROUND / "ports.json").read_text())
EMBEDDER = f"http://127.0.0.1:{PORTS.get('embedder', 0)}/v1"

SCENARIO = json.loads(Path(__file__).with_name("scenario.json").read_text(encoding="utf-8"))
MEMORIES, PEOPLE, SUBJECT = SCENARIO["memories"], SCENARIO["people"], SCENARIO["subject"]["id"]
OTHERS = [person for person in PEOPLE if person != SUBJECT]

os.environ.update(
    MEM0_DIR=str(DATA / "mem0home"), EMBEDDING_DIM=str(DIMENSIONS), OPENAI_API_KEY="unused", OPENAI_BASE_URL=EMBEDDER
)


def pg_url(database: str) -> str:
    return postgres_url(PORTS["postgres"], database)


def pg(database: str) -> psycopg.Connection[Any]:
    """A connection to the database, which is made if it is missing."""
    with psycopg.connect(pg_url("postgres"), autocommit=True) as admin:
        if not admin.execute("select 1 from pg_database where datname = %s", [database]).fetchone():
            admin.execute(f"create database {database}")
    return psycopg.connect(pg_url(database), autocommit=True)


def note_trace(key: str) -> None:
    """Tells the checker of a key that only the subject's records hold, as some of them hold nothing else of theirs."""
    with (GROUND / "traces").open("a") as traces:
        print(key, file=traces)
