"""How soon the window's queue appears with 10,000 open cases, beside an empty workspace and one page of cases."""

from datetime import UTC, datetime, timedelta
from pathlib import Path
from statistics import median

from measure import heading, row, verdict
from window import opened
from workspace import OPERATOR, PASSWORD, Workspace, new_workspace

PAGE, MANY, MOST_GROWTH = 50, 10_000, 1.5


def fill(workspace: Workspace, cases: int) -> None:
    """All are open, which is the most work for the queue, and most are overdue."""
    yesterday = datetime.now(UTC) - timedelta(1)
    lines = (f"p{at}@example.org,u-{at},{yesterday - timedelta(at % 365):%Y-%m-%d}" for at in range(cases))
    listed = workspace.folder / "requests.csv"
    listed.write_text("\n".join(["Email,User ID,Received", *lines]))
    if cases:
        workspace.run("import", str(listed))


def milliseconds(erasure: Path, program: Path, cases: int, rounds: int) -> list[float]:
    with new_workspace(erasure) as workspace:
        fill(workspace, cases)
        with opened(program, workspace.folder) as window:
            timed = [window.measure("queue", OPERATOR, PASSWORD) for _ in range(rounds)]
    return [median(times) for times in zip(*timed, strict=True)]


def compare(erasure: Path, program: Path, rounds: int) -> bool:
    times = [milliseconds(erasure, program, cases, rounds) for cases in (0, PAGE, MANY)]
    sizes = ["ms with no cases", f"With {PAGE}", f"With {MANY:,}"]
    heading("The queue", "Drawn after pressing", *sizes, "Against none", f"Against {PAGE}", "Target")
    results = []
    for pressed, empty, page, many in zip(["Sign in", "Requests"], *times, strict=True):
        results.append(many <= MOST_GROWTH * (empty if pressed == "Sign in" else page))
        figures = [f"{empty:.0f}", f"{page:.0f}", f"{many:.0f}", f"{many / empty:.2f}", f"{many / page:.2f}"]
        row(pressed, *figures, verdict(results[-1]))
    print(f"\nTarget: at most {MOST_GROWTH} times the time with no cases, on signing in. Coming back to the page is")
    print(f"mostly the drawing of rows, so it is held against {PAGE} cases, which draw as many rows as {MANY:,}.")
    return all(results)
