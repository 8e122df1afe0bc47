"""Injects each fault at each point of an erasure, for every connector. docs/faults.md says how, and what must hold."""

import argparse
import re
import sys
import time
import traceback
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from textwrap import shorten

import faults
import planted
from scene import SEVERAL, Scene
from servers import Servers
from stores import KINDS, ROOT
from trial import Trials
from watched import EMBEDDER, Erasure, build_library

PAGE = ROOT / "docs/faults.md"
TABLE = re.compile(r"^\| Scene \|.*\n(\|.*\n)+", re.MULTILINE)
SCENES = [SEVERAL, *KINDS]
AT_ONCE = 8
"""More than there are cores, since a trial often waits for a retry or a server."""
LANES = {"falkor": 3, SEVERAL: 2}
"""The longest scenes come first, and share out their points. Each reading of FalkorDB waits for its telemetry."""
COLUMNS: dict[str, list[faults.Fault]] = {
    "Killed": [faults.killed, faults.killed_after],
    "Cut": [faults.cut, faults.cut_after],
    "Down": [faults.down, faults.down_after],
    "Slow": [faults.slow, faults.locked],
    "Disk full": [faults.disk_full],
    "Embedder": [],
}


@dataclass
class Result:
    points: Counter[str]
    failures: list[str]


def try_scene(given: argparse.Namespace, library: Path, name: str, lane: int) -> Result:
    started = time.monotonic()
    with TemporaryDirectory(prefix="erasure-faults-") as made, Servers(Path(made).resolve()) as servers:
        trials = Trials(Scene(name, servers, Erasure(given.erasure, library, servers.folder / "workspace")))
        result = Result(Counter(), list(planted.unnoticed(trials)) if name == "sqlite" else [])
        for point in trials.points[lane :: LANES.get(name, 1)]:
            columns = (title for title, members in COLUMNS.items() if point.fault in members)
            result.points["Embedder" if point.call.target == EMBEDDER else next(columns)] += 1
            try:
                if re.search(given.only, str(point)):
                    trials.check(point)
            except AssertionError as error:
                result.failures.append(shorten(f"{name}: {point}: {error}", 700))
    seconds = time.monotonic() - started
    print(f"{name}: {result.points.total()} points, {seconds:.0f} s", *result.failures, sep="\n  ", file=sys.stderr)
    return result


def reported(given: argparse.Namespace, library: Path, name: str, lane: int) -> Result:
    """One scene's breakdown does not hide what the others find."""
    try:
        return try_scene(given, library, name, lane)
    except Exception:
        traceback.print_exc()
        return Result(Counter(), [f"{name} broke down"])


def table(results: dict[str, Result]) -> str:
    counts = {f"`{name}`": result.points for name, result in results.items()}
    counts["In all"] = sum(counts.values(), Counter())
    rows = [["Scene", *COLUMNS, "Points"], ["---"] * (len(COLUMNS) + 2)]
    rows += [[name, *(str(it[title]) for title in COLUMNS), str(it.total())] for name, it in counts.items()]
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/faults", description=__doc__)
    parser.add_argument("erasure", type=lambda path: Path(path).resolve(), help="the program, in any build")
    parser.add_argument("--scenes", nargs="+", choices=SCENES, default=SCENES, help="default: all")
    parser.add_argument("--only", default="", metavar="PATTERN", help="try only the points whose names match")
    parser.add_argument("--write", action="store_true", help=f"write the number of points to {PAGE.name}")
    given = parser.parse_args()
    if given.write and given.scenes != SCENES:
        parser.error("the table needs every scene")
    lanes = [(name, lane) for name in given.scenes for lane in range(LANES.get(name, 1))]
    lanes.sort(key=lambda it: it[0] not in LANES)
    results = {name: Result(Counter(), []) for name in given.scenes}
    with TemporaryDirectory() as folder, ProcessPoolExecutor(AT_ONCE, max_tasks_per_child=1) as pool:
        library = build_library(Path(folder))
        for name, tried in [(name, pool.submit(reported, given, library, name, lane)) for name, lane in lanes]:
            results[name].points += tried.result().points
            results[name].failures += tried.result().failures
    failures = [f"{name}: {len(result.failures)} failed." for name, result in results.items() if result.failures]
    counted = table(results)
    print(counted)
    if given.write:
        PAGE.write_text(TABLE.sub(counted, PAGE.read_text()))
    if given.scenes == SCENES and counted not in PAGE.read_text():
        failures.append(f"{PAGE.name} gives other numbers. Run: scripts/faults {given.erasure} --only none --write")
    sys.exit("\n".join(failures) or None)


if __name__ == "__main__":
    main()
