"""`erasure guard` with few and with many erased people, and `erasure sweep` beside one person's scan."""

import json
import random
import resource
import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from statistics import median

from measure import heading, row, scan, verdict
from memories import EMAIL, GIVEN, ID, NAME, PHONE, memories, planted
from workspace import Workspace, new_workspace

FEW = 100
MOST_FOR_GUARD, MOST_FOR_SWEEP = 1.5, 4.0
STARTS = (
    "Ab Al Bar Ber Bro Car Dal Del Esk Fal Gar Hal Hov Ing Jor Kal Lin Mar Nor Ost Pel Ros San Tor Ul Var Wal".split()
)
MIDDLES = "a e i o u an en er il or ad em ik ol us".split()
ENDS = "berg by dahl feld gard heim land lund mann nes quist rud sen ski stad strom ton vik well wood".split()


def erased_people(count: int) -> Iterator[dict[str, list[str]]]:
    """They have the memories' given names and kinds of ids and numbers, but none of them is in the memories."""
    chance = random.Random(count)
    for number in range(count):
        given, family = chance.choice(GIVEN), "".join(map(chance.choice, (STARTS, MIDDLES, ENDS)))
        yield {
            "names": [f"{given} {family}"],
            "emails": [f"{family.lower()}{number}@example.net"],
            "phones": [f"+44 7911 {number:06}"],
            "ids": [f"u-{100_000 + number}"],
        }


@contextmanager
def workspace_of(erasure: Path, people: int, *addresses: str) -> Iterator[Workspace]:
    """With this many made-up people on the blocklist, hashed as a closing case hashes them."""
    with new_workspace(erasure) as workspace:
        for number, address in enumerate(addresses):
            workspace.run("store", "add", f"memory {number}", address)
        workspace.run("blocklist", "rehearse", given="\n".join(map(json.dumps, erased_people(people))))
        yield workspace


def timed(works: list[Callable[[], object]], rounds: int) -> list[tuple[float, float]]:
    """The median seconds of each work, on the clock and of processor time. They take turns, after one to warm up."""

    def once(work: Callable[[], object]) -> tuple[float, float]:
        before, started = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
        work()
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        return time.perf_counter() - started, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime

    taken = [[once(work) for work in works] for _ in range(rounds + 1)][1:]
    return [(median(it[0] for it in each), median(it[1] for it in each)) for each in zip(*taken, strict=True)]


def guard(erasure: Path, people: int, rounds: int) -> Iterator[bool]:
    texts = [memory.text for memory in memories(range(1, 10_001), 1, sentences=10)]
    batch = "\n".join(json.dumps({"text": text, "owner": "u-7"}) for text in texts)
    title = f"Guard: a whole run, with sign-in, {rounds} rounds"
    heading(title, "Input", f"{FEW} people, s", f"{people:,} people, s", "Ratio", "Ratio of processor time", "Target")
    with workspace_of(erasure, FEW) as few, workspace_of(erasure, people) as many:
        for workspace, count in (few, FEW), (many, people):
            *_, last = erased_people(count)
            workspace.run("guard", given=f"{texts[0]}, says {last['names'][0]}", code=3)
        for name, flags, given in ("1 kB", [], texts[0]), ("A batch of 10,000 such texts", ["--batch"], batch):
            small, large = timed([partial(it.run, "guard", *flags, given=given) for it in (few, many)], rounds)
            ratio, is_met = large[0] / small[0], large[0] <= MOST_FOR_GUARD * small[0]
            row(
                name,
                f"{small[0]:.3f}",
                f"{large[0]:.3f}",
                f"{ratio:.2f}",
                f"{large[1] / small[1]:.2f}",
                verdict(is_met),
            )
            yield is_met
    print(f"\nTarget: at most {MOST_FOR_GUARD} times the time with {FEW} people.")


def sweep(erasure: Path, address: str, rows: int, people: int, rounds: int) -> bool:
    """One of the people is really erased from the store, whose old file is then restored."""
    with workspace_of(erasure, people - 1, address) as workspace:
        store, backup = Path(address.removeprefix("sqlite:")), workspace.folder / "backup.db"
        shutil.copy(store, backup)
        person = ["--name", NAME, "--email", EMAIL, "--phone", PHONE, "--id", ID]
        workspace.run("forget", *person, "--identity-checked", "Benchmark", "--mixed", "redact", "--possible", "keep")
        workspace.run("sweep")
        shutil.copy(backup, store)
        report = json.loads(workspace.run("sweep", "--json", code=3))
        found, wanted = {it["key"] for it in report["returned"]}, set(map(str, planted(rows)))
        if found != wanted or not report["complete"]:
            sys.exit(f"The sweep missed the rows {sorted(wanted - found)}, and found {len(found - wanted)} others.")
        one, everyone = timed([partial(scan, erasure, address), partial(workspace.run, "sweep", code=3)], rounds)
    heading(
        f"Sweep of {rows:,} memories in SQLite, {rounds} rounds", "Work", "Median, s", "Times the scan", "Processor, s"
    )
    for name, (seconds, processor) in (
        ("`erasure scan` for one person", one),
        (f"`erasure sweep` for {people:,}", everyone),
    ):
        row(name, f"{seconds:.2f}", f"{seconds / one[0]:.2f}", f"{processor:.2f}")
    is_met = everyone[0] <= MOST_FOR_SWEEP * one[0]
    print(
        f"\nIt found exactly the {len(wanted)} restored rows. Target, at most {MOST_FOR_SWEEP} times: {verdict(is_met)}"
    )
    return is_met
