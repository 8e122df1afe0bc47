"""Finds the points at which a fault can strike, by recording an undisturbed run."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

import faults
from scene import CHUNKS, SEVERAL, Scene
from watched import CASELOAD, EMBEDDER, GO_ON, LOG, Call

FIRST_STEP, AFTER_LAST_STEP = "plan-approved", "certified"
"""What comes before and after these changes no store, so it is tried in one scene only."""


class Point(NamedTuple):
    call: Call
    fault: faults.Fault

    def __str__(self) -> str:
        return f"{self.fault.__name__} at {self.call}"


@dataclass
class Recording:
    scene: Scene
    calls: list[Call] = field(default_factory=list)
    commits: list[Call] = field(default_factory=list)
    """The requests after which a server showed other records, whatever its protocol calls them."""

    def __post_init__(self) -> None:
        self.held = {kind: self.scene.read(kind) for kind, store in self.scene.stores.items() if store.port}

    def judge(self, call: Call) -> int:
        if self.calls and (last := self.calls[-1]).target in self.held:
            before, self.held[last.target] = self.held[last.target], self.scene.read(last.target)
            if self.held[last.target] != before:
                self.commits.append(last)
        if call.target != LOG and call not in self.calls:
            self.calls.append(call)
        return GO_ON

    def points(self) -> list[Point]:
        for kind in self.held:
            least = 2 if kind in CHUNKS else 1
            assert sum(call.target == kind for call in self.commits) >= least, f"too few commits to {kind} were seen"
        calls = [call for call in self.calls if self.scene.name == SEVERAL or is_in_erasure(call)]
        points: list[Point] = []
        for _, of_step in groupby(calls, key=lambda call: call.steps):
            for _, to_target in groupby(sorted(of_step, key=target_of), key=target_of):
                points.extend(self.points_in(list(to_target)))
        return points

    def points_in(self, calls: list[Call]) -> Iterator[Point]:
        """For one step's calls to one target."""
        first, target = calls[0], calls[0].target
        chosen: list[tuple[Call, list[faults.Fault]]]
        if target == CASELOAD:
            chosen = [(call, [faults.killed, faults.disk_full]) for call in calls if call.kind == "write"]
        elif target == EMBEDDER:
            chosen = [(call, [faults.down]) for call in calls if call.kind == "connect"]
            chosen.append((calls[-1], [faults.cut, faults.killed]))
        elif target in self.held:
            # How often a server is polled varies, so the call that is cut is not one of the last.
            sends = [call for call in calls if call.kind == "send"]
            chosen = [(first, [faults.down])]
            chosen += [(call, [faults.cut]) for call in sends[len(sends) // 2 :][:1]]
            around = [faults.cut, faults.cut_after, faults.killed, faults.killed_after, faults.down_after, faults.slow]
            chosen += [(call, around) for call in calls if call in self.commits]
        else:
            chosen = [(first, [faults.down, faults.locked])]
            chosen += [(call, [faults.killed]) for call in calls if call.kind != "open"]
            chosen += [(call, [faults.disk_full]) for call in calls if call.kind == "write"]
        return (Point(call, fault) for call, struck in chosen for fault in struck)


def target_of(call: Call) -> str:
    return call.target


def is_in_erasure(call: Call) -> bool:
    return FIRST_STEP in call.steps and AFTER_LAST_STEP not in call.steps
