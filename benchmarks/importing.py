"""`erasure import` of a long list beside one that is a tenth as long, each into a new workspace."""

import json
import os
import subprocess
import sys
import time
from datetime import date, timedelta
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from measure import heading, row, verdict

SHORT, LONG, MOST_GROWTH, MOST_ROUNDS = 1_000, 10_000, 12, 3
GIVEN = ["Marta", "Jürgen", "Hélène", "Noor", "Tomas", "Ingrid", "Rafael"]
SURNAMES = ["Lindqvist", "Müller", "Lefèvre", "Haddad", "Berg", "Osei", "Vasquez", "Ibarra", "Keller", "Roth", "Stein"]


def requests(rows: int) -> str:
    """Names recur, so that most rows are also flagged as possible repeats."""
    days = [date(2025, 1, 1) + timedelta(days) for days in range(365)]
    lines = (
        f"{GIVEN[at % len(GIVEN)]};{SURNAMES[at % len(SURNAMES)]};p{at}@example.org;u-{at};{days[at % 365]:%d.%m.%Y}"
        for at in range(rows)
    )
    return "\n".join(["Vorname;Name;E-Mail;Kundennummer;Eingang", *lines])


def seconds(erasure: Path, rows: int) -> float:
    with TemporaryDirectory(prefix="erasure-benchmark-") as folder:
        account = {"ERASURE_OPERATOR": "dpo", "ERASURE_PASSWORD": "correct horse", "ERASURE_NO_KEYRING": "1"}
        environment = os.environ | account | {"ERASURE_HOME": f"{folder}/home"}
        file = Path(folder, "requests.csv")
        file.write_text(requests(rows), encoding="utf-8")
        subprocess.run([erasure, "init", "--organisation", "Example"], env=environment, capture_output=True, check=True)
        started = time.perf_counter()
        done = subprocess.run([erasure, "import", file, "--json"], env=environment, stdout=subprocess.PIPE, check=True)
        taken = time.perf_counter() - started
    if len({request["case"] for request in json.loads(done.stdout)["requests"]} - {None}) != rows:
        sys.exit(f"The import of {rows} rows did not open as many cases.")
    return taken


def compare(erasure: Path, rounds: int) -> bool:
    timed = [[seconds(erasure, rows) for rows in (0, SHORT, LONG)] for _ in range(min(rounds, MOST_ROUNDS))]
    empty, short, long = map(median, zip(*timed, strict=True))
    is_met: bool = long <= MOST_GROWTH * short
    heading("Import", "Seconds with no rows", f"At {SHORT:,}", f"At {LONG:,}", "Growth", "Without sign-in", "Target")
    net = (long - empty) / (short - empty)
    row(f"{empty:.2f}", f"{short:.2f}", f"{long:.2f}", f"{long / short:.1f}", f"{net:.1f}", verdict(is_met))
    print(f"\nTarget: at most {MOST_GROWTH} times the time for ten times the rows.")
    return is_met
