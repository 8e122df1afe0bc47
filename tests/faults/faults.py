"""The faults. Each is told of every call from the one at which it strikes, and says what becomes of it."""

import errno
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from urllib.error import HTTPError

from scene import Scene
from stores.files import Files
from watched import CASELOAD, GO_ON, KILL, LOG, PATIENCE, Call

Course = Iterator[int]
"""A verdict on the call at which the fault strikes, and then on each later one. `Strike.now` is that call."""

LOCKED_SECONDS = 3


class Strike:
    def __init__(self, scene: Scene, at: Call, fault: "Fault") -> None:
        self.scene, self.at, self.now, self.fault = scene, at, at, fault
        self.course: Course | None = None
        self.threads: list[threading.Thread] = []

    def judge(self, call: Call) -> int:
        self.now = call
        if self.course is None and call == self.at:
            self.course = self.fault(self)
        return next(self.course, GO_ON) if self.course else GO_ON

    def meanwhile(self, work: Callable[[], None]) -> None:
        self.threads.append(threading.Thread(target=work))
        self.threads[-1].start()

    def cut_once_committed(self) -> None:
        """Lets the request through, loses its answer, and cuts the connection when the store shows the change."""
        target, before = self.at.target, self.scene.read(self.at.target)

        def has_changed() -> bool:
            try:
                return self.scene.read(target) != before
            except HTTPError:
                # Chroma can fail a reading that meets a deletion.
                return False

        def wait_and_cut() -> None:
            deadline = time.monotonic() + PATIENCE
            while not has_changed():
                assert time.monotonic() < deadline, f"{self.at} changed nothing"
                time.sleep(0.01)
            self.scene.relays[target].cut()

        self.scene.relays[target].mute()
        self.meanwhile(wait_and_cut)

    def end(self) -> None:
        for thread in self.threads:
            thread.join()
        for relay in self.scene.relays.values():
            relay.release()


Fault = Callable[[Strike], Course]


def killed(_: Strike) -> Course:
    yield KILL


def killed_after(strike: Strike) -> Course:
    strike.cut_once_committed()
    yield GO_ON
    strike.end()
    yield KILL


def cut(strike: Strike) -> Course:
    strike.scene.relays[strike.at.target].cut()
    yield GO_ON


def cut_after(strike: Strike) -> Course:
    strike.cut_once_committed()
    yield GO_ON


def down(strike: Strike) -> Course:
    """Until the process has given up. For a file store, its disk fails."""
    relay = strike.scene.relays.get(strike.at.target)
    if relay:
        relay.cut()
    while True:
        yield GO_ON if strike.now.target != strike.at.target else errno.ECONNREFUSED if relay else errno.EIO


def down_after(strike: Strike) -> Course:
    yield from cut_after(strike)
    strike.end()
    yield from down(strike)


def slow(strike: Strike) -> Course:
    """The request outlasts the time-out, and reaches the server just ahead of the next attempt."""
    relay = strike.scene.relays[strike.at.target]
    relay.stall()
    while strike.now.kind != "connect":
        yield GO_ON
    relay.release()


def locked(strike: Strike) -> Course:
    """A file store is slow when its own application holds it."""
    store, holding = strike.scene.stores[strike.at.target], ExitStack()
    assert isinstance(store, Files)
    holding.enter_context(store.locked())

    def let_go() -> None:
        with holding:
            time.sleep(LOCKED_SECONDS)

    strike.meanwhile(let_go)
    yield GO_ON


def disk_full(strike: Strike) -> Course:
    disk = [CASELOAD, LOG] if strike.at.target == CASELOAD else [strike.at.target]
    while True:
        yield errno.ENOSPC if strike.now.target in disk and strike.now.kind in ("write", "sync") else GO_ON
