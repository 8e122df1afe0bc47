"""A person with very many records, from scan to certificate, beside one with a tenth as many."""

import json
import os
import random
import sqlite3
import subprocess
import sys
import threading
import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import closing
from http.server import ThreadingHTTPServer
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import psycopg

from embedder import Handler
from measure import heading, row, verdict
from memories import DID, EMAIL, FAMILY, ID, NAME, TOPICS, WHEN
from servers import Servers, postgres_url
from stores.store import packed, vector

DIMENSIONS = 384
MOST_MEGABYTES, MOST_GROWTH = 500, 12
ONE_MIXED_IN = 20


class Row(NamedTuple):
    id: str
    user_id: str
    text: str


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float


def embedding(text: str) -> list[float]:
    return vector(text, DIMENSIONS)


class Embedder(Handler):
    embed = staticmethod(embedding)


def rows(count: int) -> Iterator[Row]:
    """`count` different memories that hold the person, a few of them others', and half as many that do not."""
    chance = random.Random(count)

    def memory(owner: str, who: str) -> Row:
        did, topic, when = chance.choice(DID), chance.choice(TOPICS), chance.choice(WHEN)
        text = f"{who} {did} {topic} {when}, and followed it up under ticket T{chance.getrandbits(40):x}"
        return Row(str(uuid.UUID(int=chance.getrandbits(128))), owner, text)

    for number in range(count):
        other = f"u-{chance.randrange(10_000, 40_000)}"
        yield memory(other, NAME) if number % ONE_MIXED_IN == 0 else memory(ID, "The user")
        if number % 2:
            yield memory(other, chance.choice(FAMILY))


MEMORIES = "CREATE TABLE memories (id TEXT PRIMARY KEY, user_id TEXT, text TEXT, embedding {})"
HISTORY = """CREATE TABLE memory_history (id TEXT PRIMARY KEY, memory_id TEXT, event TEXT, text TEXT);
             INSERT INTO memory_history SELECT 'h' || id, id, 'ADD', text FROM memories"""


def sqlite(servers: Servers, records: int) -> str:
    path = servers.data("sqlite") / "memories.db"
    with closing(sqlite3.connect(path)) as db, db:
        db.execute(MEMORIES.format("BLOB"))
        embedded = ((*it, packed(embedding(it.text))) for it in rows(records // 2))
        db.executemany("INSERT INTO memories VALUES (?, ?, ?, ?)", embedded)
        db.executescript(HISTORY)
    return f"sqlite:{path}"


def postgres(servers: Servers, records: int) -> str:
    url = postgres_url(servers.postgres())
    with psycopg.connect(url, autocommit=True) as db:
        db.execute(f"CREATE EXTENSION vector; {MEMORIES.format(f'vector({DIMENSIONS})')}")
        with db.cursor().copy("COPY memories FROM STDIN") as copy:
            for it in rows(records // 2):
                copy.write_row((*it, str(embedding(it.text))))
        db.execute(f"{HISTORY}; ANALYZE")
    return url


def jsonl(servers: Servers, records: int) -> str:
    """With no history, so that every record has a text, and a decision, of its own."""
    path = servers.data("jsonl") / "memories.jsonl"
    with path.open("w") as file:
        file.writelines(f"{json.dumps({**it._asdict(), 'embedding': embedding(it.text)})}\n" for it in rows(records))
    return f"jsonl:{path}"


LAYOUTS: dict[str, Callable[[Servers, int], str]] = {"sqlite": sqlite, "postgres": postgres, "jsonl": jsonl}


def forget(erasure: Path, kind: str, records: int, embedder: str) -> Run:
    with TemporaryDirectory(prefix="erasure-benchmark-") as folder, Servers(Path(folder)) as servers:
        signed_in = {"ERASURE_OPERATOR": "dpo", "ERASURE_PASSWORD": "a test password 1", "ERASURE_NO_KEYRING": "1"}
        env = {**os.environ, **signed_in, "ERASURE_HOME": f"{folder}/workspace"}

        def run(*words: object) -> subprocess.CompletedProcess[str]:
            command = ["/usr/bin/time", "-f", "\\n%U %S %M", str(erasure), *map(str, words), "--json"]
            done = subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True, check=False)
            if done.returncode != 0:
                sys.exit(f"`erasure {words[0]}` failed on {kind}:\n{done.stdout[:2000]}\n{done.stderr}")
            return done

        run("init", "--organisation", "Example Ltd", "--single-operator")
        run("store", "add", kind, LAYOUTS[kind](servers, records), "--embedder", embedder, "--model", "digest")
        person = ["--name", NAME, "--email", EMAIL, "--id", ID, "--identity-checked", "Signed-in session"]
        started = time.perf_counter()
        done = run("forget", *person, "--mixed", "redact", "--certificate", "certificate.pdf")
        seconds = time.perf_counter() - started
        (store,) = json.loads(run("certificate", "verify", "certificate.pdf").stdout)["statement"]["stores"]
    if (erased := sum(layer["deleted"] + layer["redacted"] for layer in store["layers"])) != records:
        sys.exit(f"The certificate counts {erased} erased records in {kind}, not {records}.")
    user, system, kilobytes = map(float, done.stderr.split()[-3:])
    return Run(seconds, user + system, kilobytes * 1024 / 1e6)


def compare(erasure: Path, kinds: list[str], records: int) -> Iterator[bool]:
    title = f"From scan to certificate: a person with {records // 10:,} records, and one with {records:,}"
    heading(title, "Store", "Seconds at each", "Growth", "CPU seconds at each", "Growth", "MB at each", "Target")
    with ThreadingHTTPServer(("127.0.0.1", 0), Embedder) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        embedder = f"http://127.0.0.1:{server.server_port}/v1"
        for kind in (kind for kind in LAYOUTS if kind in kinds):
            small, large = (forget(erasure, kind, size, embedder) for size in (records // 10, records))
            is_met = large.seconds <= MOST_GROWTH * small.seconds and large.megabytes < MOST_MEGABYTES
            row(
                kind,
                f"{small.seconds:.1f}, {large.seconds:.1f}",
                f"{large.seconds / small.seconds:.1f}",
                f"{small.cpu_seconds:.1f}, {large.cpu_seconds:.1f}",
                f"{large.cpu_seconds / small.cpu_seconds:.1f}",
                f"{small.megabytes:.0f}, {large.megabytes:.0f}",
                verdict(is_met),
            )
            yield is_met
        server.shutdown()
    print(
        f"\nTarget: at most {MOST_GROWTH} times the seconds for ten times the records, and under {MOST_MEGABYTES} MB."
    )
