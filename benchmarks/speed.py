"""A whole `erasure scan` beside one hand-written query, and beside only reading the table."""

import sqlite3
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import closing
from functools import partial
from pathlib import Path
from statistics import median

import psycopg

from measure import heading, row, scan, verdict
from memories import EMAIL, ID, NAME, PHONE, planted
from servers import POSTGRES

TERMS = " OR ".join(f"text LIKE '%{term}%'" for term in (NAME, EMAIL, PHONE, ID))
QUERY = f"SELECT id FROM memories WHERE {TERMS} OR user_id = '{ID}'"

Work = Callable[[], list[str]]


def on_sqlite(address: str, query: str) -> list[str]:
    with closing(sqlite3.connect(address.removeprefix("sqlite:"))) as db:
        return [str(key) for (key,) in db.execute(query)]


def on_postgres(address: str, query: str) -> list[str]:
    with psycopg.connect(address) as db:
        return [str(key) for (key,) in db.execute(query)]


def copy_out(address: str) -> list[str]:
    psql = POSTGRES / "psql"
    subprocess.run([psql, "-X", address, "-c", "COPY memories TO STDOUT"], stdout=subprocess.DEVNULL, check=True)
    return []


def baselines(address: str) -> dict[str, Work]:
    """The query that sets the target comes first."""
    if address.startswith("sqlite:"):
        read = "SELECT id FROM memories WHERE length(text) + length(user_id) < 0"
        return {
            f"Query with `LIKE` (SQLite {sqlite3.sqlite_version})": partial(on_sqlite, address, QUERY),
            "Reading the table": partial(on_sqlite, address, read),
        }
    (version,) = on_postgres(address, "SHOW server_version")
    return {
        f"Query with `ILIKE` (PostgreSQL {version})": partial(on_postgres, address, QUERY.replace("LIKE", "ILIKE")),
        "Reading the table (`COPY` to psql)": partial(copy_out, address),
    }


def compare(erasure: Path, kind: str, address: str, rows: int, rounds: int) -> bool:
    works: dict[str, Work] = {**baselines(address), "`erasure scan`": lambda: scan(erasure, address).keys}
    # The first round warms the caches, and is not timed.
    found = {name: set(work()) for name, work in works.items()}
    wanted = set(map(str, planted(rows)))
    if found["`erasure scan`"] != wanted:
        missed, others = wanted - found["`erasure scan`"], found["`erasure scan`"] - wanted
        sys.exit(f"The scan missed the rows {sorted(missed)}, and found {len(others)} of other people.")
    times: dict[str, list[float]] = {name: [] for name in works}
    for _ in range(rounds):
        for name, work in works.items():
            started = time.perf_counter()
            work()
            times[name].append(time.perf_counter() - started)

    query, *_others, ours = map(median, times.values())
    title = f"Speed on {kind}: {rows:,} memories, {rounds} rounds"
    heading(title, "Work", "Median, s", "Range, s", "Times the query", f"Found, of {len(wanted)}")
    for name, taken in times.items():
        spread = f"{min(taken):.3f} to {max(taken):.3f}"
        row(name, f"{median(taken):.3f}", spread, f"{median(taken) / query:.2f}", len(found[name] & wanted) or "")
    print(f"\nTarget, at most 1.0 times the query: {verdict(ours <= query)}")
    return ours <= query
