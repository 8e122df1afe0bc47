"""One fault at one point, then `erasure resume`, and what must hold after each."""

import signal
from typing import Any

import faults
from points import Point, Recording
from scene import FORGET, OTHERS, REDACTED, SEVERAL, TRACES, Scene, State
from stores import vector
from watched import CASELOAD, Ended

TRIES_WHEN_IMPATIENT = 4
"""On a busy machine, a short time-out also runs out where no fault was meant."""


class NotReached(AssertionError):
    pass


class Trials:
    def __init__(self, scene: Scene) -> None:
        """Makes the undisturbed run, which every trial is compared with."""
        self.scene, self.erasure = scene, scene.erasure
        scene.reset()
        self.before = scene.state()
        assert scene.files_with_traces() or not scene.files(), "the search of files cannot find the person"
        recording = Recording(scene)
        ended = scene.forget(recording.judge)
        assert ended.code == 0, ended.said
        self.after, self.certified = scene.state(), self.counts()
        check_undisturbed(self.after)
        assert self.certified["outcome"] == "complete"
        self.points = recording.points()

    def check(self, point: Point) -> None:
        tries = TRIES_WHEN_IMPATIENT if point.fault is faults.slow else 1
        ended = self.strike(point, tries)
        if ended.code == 0:
            assert self.scene.state().records == self.after.records, "it reported success too early"
        else:
            self.check_stopped(point, ended)
            self.resume(tries)
        self.check_end()
        if self.scene.name == SEVERAL and point.call.target == CASELOAD:
            self.erasure.must("audit", "verify")

    def strike(self, point: Point, tries: int) -> Ended:
        for _ in range(tries):
            self.scene.reset(is_impatient=point.fault is faults.slow)
            strike = faults.Strike(self.scene, point.call, point.fault)
            ended = self.scene.forget(strike.judge)
            strike.end()
            if strike.course is not None:
                return ended
        raise NotReached(f"the run did not come to this point: {ended.said}")

    def check_stopped(self, point: Point, ended: Ended) -> None:
        if point.fault in (faults.killed, faults.killed_after):
            assert ended.code == -signal.SIGKILL, f"it was not killed: {ended.said}"
        else:
            assert ended.code in (1, 3) and ended.json, f"it ended with {ended.code} and no answer: {ended.said}"
            assert not any(trace in ended.said for trace in TRACES), "its answer quotes the person"
            why = "disk" if point.fault is faults.disk_full else point.call.target
            assert why in str(ended.json.get("next") or ended.json.get("error")) + str(ended.json.get("problems")), (
                f"its answer does not name the {why}: {ended.said}"
            )
        for kind, records in self.scene.state().records.items():
            before, after = set(self.before.records[kind]), set(self.after.records[kind])
            assert set(records) <= before | after, f"{kind} holds a record that is half changed"
            assert {it.id for it in after} <= {it.id for it in records}, f"{kind} lost a bystander's record"

    def resume(self, tries: int) -> None:
        for _ in range(tries):
            ended = self.erasure.run("resume", "--certificate", self.scene.certificate)
            if ended.code == 0:
                break
        assert ended.code == 0, f"resuming ended with {ended.code}: {ended.said}"
        if self.scene.certificate.exists():
            return
        # The fault came before the case was opened, or after it was closed.
        match self.erasure.must("case", "list"):
            case []:
                assert self.scene.state() == self.before, "a store was changed without a case"
                self.erasure.must(*FORGET, "--certificate", self.scene.certificate)
            case cases:
                self.erasure.must("case", "certificate", cases[0]["case"], self.scene.certificate)

    def check_end(self) -> None:
        state = self.scene.state()
        assert state.records == self.after.records, f"the stores differ: {state.records}"
        assert state.files == self.after.files, f"the stores' files differ: {state.files}"
        assert not (files := self.scene.files_with_traces()), f"old text is left in {files}"
        assert (counts := self.counts()) == self.certified, f"the certificate differs: {counts}, not {self.certified}"

    def counts(self) -> dict[str, Any]:
        statement = self.erasure.must("certificate", "verify", self.scene.certificate)["statement"]
        for store in statement["stores"]:
            del store["notes"]
            # Its telemetry has a record for each recent query.
            if store["name"] == "falkor":
                del store["records_read"]
        return {"outcome": statement["outcome"], "stores": statement["stores"], "plans": len(statement["approvals"])}


def check_undisturbed(state: State) -> None:
    for kind, records in state.records.items():
        memories = [it for it in records if it.text]
        assert [it.text for it in memories] == REDACTED + OTHERS, f"{kind} holds {memories}"
        assert kind == "hook" or all(list(it.vector) == vector(it.text) for it in memories), f"{kind}: a stale vector"
