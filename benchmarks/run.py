"""Measures speed and memory on made-up data, and prints Markdown. Exits with 1 if a target is missed."""

import argparse
import json
import os
import platform
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import caseload
import importing
import manifest
import resting
import service
import speed
import watching
from large import compare as compare_large
from measure import heading, row, scan, verdict
from memories import OWN, PLANTED, memories
from servers import Servers
from stores import KINDS, ROOT, Store

SECTIONS = ["speed", "memory", "streaming", "large", "guard", "sweep", "service", "import", "queue", "manifest", "rest"]
TABLES = ["sqlite", "postgres"]
MOST_MEGABYTES, MOST_GROWTH = 150, 1.5


@contextmanager
def filled(kind: str, size: int, sentences: int = 1) -> Iterator[Store]:
    with TemporaryDirectory(prefix="erasure-benchmark-") as folder, Servers(Path(folder)) as servers:
        store = KINDS[kind](servers)
        store.add(memories(range(size), size, sentences))
        yield store


def growth(erasure: Path, title: str, kinds: list[str], size: int, sentences: int) -> Iterator[bool]:
    heading(title, "Store", f"MB at {size:,}", f"MB at {10 * size:,}", "Growth", "Seconds at each", "Target")
    for kind in kinds:
        with filled(kind, size, sentences) as store:
            small = scan(erasure, store.address)
            store.add(memories(range(size, 10 * size), size, sentences))
            large = scan(erasure, store.address)
        if not len(OWN) <= len(small.keys) == len(large.keys):
            sys.exit(f"The scans of {kind} found {len(small.keys)} and {len(large.keys)} of {len(PLANTED)} records.")
        ratio = large.megabytes / small.megabytes
        is_met = small.megabytes < MOST_MEGABYTES and ratio <= MOST_GROWTH
        seconds = f"{small.seconds:.2f}, {large.seconds:.2f}"
        row(kind, f"{small.megabytes:.1f}", f"{large.megabytes:.1f}", f"{ratio:.2f}", seconds, verdict(is_met))
        yield is_met
    print(f"\nTarget: under {MOST_MEGABYTES} MB, and at most {MOST_GROWTH} times that for ten times the records.")


def release_build() -> Path:
    """Gives the folder of the programs."""
    command = "cargo build --release --locked --workspace --bins --examples --message-format json-render-diagnostics"
    messages = subprocess.run(command.split(), cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout.splitlines()
    programs = (Path(path) for line in messages if (path := json.loads(line).get("executable")))
    return next(path.parent for path in programs if path.name == "erasure")


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("--built", type=Path, help="a folder such as target/release (default: build that one)")
    parser.add_argument("--sections", nargs="+", choices=SECTIONS, default=SECTIONS, help="default: all")
    parser.add_argument("--stores", nargs="+", choices=KINDS, default=list(KINDS), help="default: all")
    parser.add_argument("--rows", type=int, default=1_000_000, help="for speed and memory (default: a million)")
    parser.add_argument("--records", type=int, default=3_000, help="for streaming (default: 3000)")
    parser.add_argument("--found", type=int, default=100_000, help="for large and manifest (default: 100,000)")
    parser.add_argument("--people", type=int, default=100_000, help="for guard; sweep has a tenth (default: 100000)")
    parser.add_argument("--rounds", type=int, default=7, help="timed rounds for speed (default: 7)")
    given = parser.parse_args()
    if min(given.rows, given.records) < len(PLANTED) or given.rounds < 1:
        parser.error(f"give at least {len(PLANTED)} rows and records, and one round")
    if given.found < 20 or given.found % 20:
        parser.error("give a multiple of 20 as the person's records")
    if given.built and not (given.built / "erasure").is_file():
        parser.error(f"there is no program named erasure in {given.built}")
    if set(given.sections) <= {"speed", "memory"} and not set(TABLES) & set(given.stores):
        parser.error("speed and memory are measured on sqlite and postgres only")
    return given


def main() -> None:
    given = arguments()
    built = (given.built or release_build()).resolve()
    erasure, window = built / "erasure", built / "erasure-desk"
    tables = [kind for kind in TABLES if kind in given.stores]
    cpu = next((line for line in Path("/proc/cpuinfo").read_text().splitlines() if line.startswith("model name")), "")
    print(f"{len(os.sched_getaffinity(0))} cores, {cpu.partition(': ')[2] or platform.machine()}")
    results: list[bool] = []
    for kind in tables if "speed" in given.sections else []:
        with filled(kind, given.rows) as store:
            results.append(speed.compare(erasure, kind, store.address, given.rows, given.rounds))
    if "memory" in given.sections:
        results.extend(growth(erasure, "Peak memory", tables, given.rows, sentences=1))
    if "streaming" in given.sections:
        # Long records, so that a connector that held them all would show it at this size.
        results.extend(growth(erasure, "Streaming: records of 1 kB", given.stores, given.records, sentences=10))
    if "large" in given.sections:
        results.extend(compare_large(erasure, given.stores, given.found))
    if "guard" in given.sections:
        results.extend(watching.guard(erasure, given.people, given.rounds))
    if "sweep" in given.sections:
        with filled("sqlite", given.rows) as store:
            results.append(watching.sweep(erasure, store.address, given.rows, max(given.people // 10, 2), given.rounds))
    if "queue" in given.sections:
        results.append(caseload.compare(erasure, window, given.rounds))
    if "manifest" in given.sections:
        results.extend(manifest.compare(erasure, window, given.found, given.rounds))
    if "rest" in given.sections:
        results.append(resting.compare(erasure, window, built / "examples/empty"))
    if "service" in given.sections:
        results.append(service.compare(erasure, given.rounds))
    if "import" in given.sections:
        results.append(importing.compare(erasure, given.rounds))
    sys.exit(not all(results))


if __name__ == "__main__":
    main()
