"""How soon the window's queue appears with 10,000 open cases, beside an empty workspace and one page of cases."""

import os
import subprocess
from datetime import UTC, datetime, timedelta
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from measure import heading, row, verdict
from window import opened

PAGE, MANY, MOST_GROWTH = 50, 10_000, 1.5
OPERATOR, PASSWORD = "dpo", "correct horse"


def fill(erasure: Path, folder: Path, cases: int) -> None:
    """All are open, which is the most work for the queue, and most are overdue."""
    account = {"ERASURE_OPERATOR": OPERATOR, "ERASURE_PASSWORD": PASSWORD, "ERASURE_NO_KEYRING": "1"}
    environment = os.environ | account | {"ERASURE_HOME": str(folder / "home")}
    yesterday = datetime.now(UTC) - timedelta(1)
    lines = (f"p{at}@example.org,u-{at},{yesterday - timedelta(at % 365):%Y-%m-%d}" for at in range(cases))
    (folder / "requests.csv").write_text("\n".join(["Email,User ID,Received", *lines]))
    commands = [["init", "--organisation", "Example"], *([["import", "requests.csv"]] if cases else [])]
    for command in commands:
        subprocess.run([str(erasure), *command], cwd=folder, env=environment, stdout=subprocess.DEVNULL, check=True)


def milliseconds(erasure: Path, program: Path, cases: int, rounds: int) -> list[float]:
    script = Path(__file__).with_suffix(".js").read_text()
    # WebKit may still be writing its cache when the window has gone.
    with TemporaryDirectory(prefix="erasure-benchmark-", ignore_cleanup_errors=True) as folder:
        fill(erasure, Path(folder), cases)
        with opened(program, Path(folder)) as window:
            timed = [window.run(script, OPERATOR, PASSWORD, cases == 0) for _ in range(rounds)]
    return [median(times) for times in zip(*timed, strict=True)]


def compare(erasure: Path, program: Path, rounds: int) -> bool:
    times = [milliseconds(erasure, program, cases, rounds) for cases in (0, PAGE, MANY)]
    sizes = ["ms with no cases", f"With {PAGE}", f"With {MANY:,}"]
    heading("The queue", "Drawn after pressing", *sizes, "Against none", f"Against {PAGE}", "Target")
    results = []
    for pressed, empty, page, many in zip(["Sign in", "Requests"], *times, strict=True):
        results.append(many <= MOST_GROWTH * empty)
        figures = [f"{empty:.0f}", f"{page:.0f}", f"{many:.0f}", f"{many / empty:.2f}", f"{many / page:.2f}"]
        row(pressed, *figures, verdict(results[-1]))
    print(f"\nTarget: at most {MOST_GROWTH} times the time with no cases. {PAGE} cases draw as many rows as {MANY:,}.")
    return all(results)
