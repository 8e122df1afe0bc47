"""How soon a manifest of 100,000 records opens beside one of 100, and how the window answers while it is scanned."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from statistics import median

from large import rows
from measure import heading, row, verdict
from memories import EMAIL, ID, NAME
from window import Window, opened
from workspace import OPERATOR, PASSWORD, new_workspace

FEW, MOST_GROWTH = 100, 2
# Longer than this, a wait is felt as the window hanging.
MOST_MILLISECONDS = 1000


@contextmanager
def signed_in(erasure: Path, program: Path, records: int) -> Iterator[Window]:
    """With one scanned case, in which every record has a text, and so a decision, of its own."""
    with new_workspace(erasure) as workspace:
        path = workspace.folder / "memories.db"
        with closing(sqlite3.connect(path)) as db, db:
            db.execute("CREATE TABLE memories (id TEXT PRIMARY KEY, user_id TEXT, text TEXT)")
            db.executemany("INSERT INTO memories VALUES (?, ?, ?)", rows(records))
        workspace.run("store", "add", "memory", f"sqlite:{path}")
        workspace.run("forget", "--name", NAME, "--email", EMAIL, "--id", ID, "--identity-checked", "Signed in", code=3)
        with opened(program, workspace.folder) as window:
            window.measure("signIn", OPERATOR, PASSWORD)
            yield window


def compare(erasure: Path, program: Path, records: int, rounds: int) -> Iterator[bool]:
    with signed_in(erasure, program, FEW) as window:
        few = median(window.measure("manifest") for _ in range(rounds))
    with signed_in(erasure, program, records) as window:
        many = median(window.measure("manifest") for _ in range(rounds))
        during, after = window.measure("scanning")
    heading("Opening a manifest", f"ms with {FEW} records", f"With {records:,}", "Ratio", f"At most {MOST_GROWTH}")
    row(f"{few:.0f}", f"{many:.0f}", f"{many / few:.2f}", verdict(many <= MOST_GROWTH * few))
    yield many <= MOST_GROWTH * few
    heading(f"Opening the queue {len(during)} times", "When", "Median, ms", "Slowest", f"At most {MOST_MILLISECONDS}")
    for when, times in ("At rest", after), (f"During a scan that finds {records:,}", during):
        row(when, f"{median(times):.0f}", f"{max(times):.0f}", verdict(max(times) <= MOST_MILLISECONDS))
    yield max(during) <= MOST_MILLISECONDS
