"""Runs the real `erasure`, stopping it before each call that reaches the caseload, a store or the embedder."""

import json
import os
import re
import socket
import subprocess
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any, NamedTuple

CASELOAD, EMBEDDER, LOG = "caseload", "embedder", "log"
START = "start"
GO_ON, KILL = 0, -1
PATIENCE = 600


class Call(NamedTuple):
    """Names the same call in every run."""

    steps: tuple[str, ...]
    """The audit trail's entries so far. The product logs each just before it saves that step."""
    target: str
    kind: str
    number: int
    """Among the step's calls of this kind to this target. Repeats share a number."""

    def __str__(self) -> str:
        return f"{self.kind} {self.number} to {self.target}, in step {len(self.steps)} ({self.steps[-1]})"


Judge = Callable[[Call], int]
"""Gives GO_ON, KILL, or the error number that the call is to fail with."""


@dataclass
class Ended:
    code: int
    said: str
    json: Any


def build_library(folder: Path) -> Path:
    library, source = folder / "calls.so", Path(__file__).with_name("calls.c")
    flags = "-shared -fPIC -O1 -Wall -Wextra -Werror -U_FORTIFY_SOURCE".split()
    subprocess.run(["cc", *flags, source, "-o", library, "-ldl", "-lpthread"], check=True)
    return library


class Namer:
    def __init__(self, home: Path, targets: dict[str, str]) -> None:
        """`targets` has each store's name, by the port or the folder at which it is reached."""
        self.log = home / "logs/erasure.log"
        self.targets = {**targets, str(self.log): LOG, str(home / "caseload.db"): CASELOAD}
        self.steps: tuple[str, ...] = (START,)
        self.counts: Counter[tuple[str, str]] = Counter()
        self.last: dict[str, tuple[str, str]] = {}
        self.has_logged = False

    def name(self, kind: str, digest: str, where: str) -> Call | None:
        known = (name for at, name in self.targets.items() if at == where or at[0] == "/" and where.startswith(at))
        if (target := next(known, None)) is None:
            return None
        if self.has_logged:
            self.read_log()
        self.has_logged = target == LOG and kind == "write"
        # The pages of one write count once, as does a question that is asked until its answer changes.
        if self.last.get(target) != (kind, digest):
            self.last[target] = kind, digest
            self.counts[target, kind] += 1
        return Call(self.steps, target, kind, self.counts[target, kind])

    def read_log(self) -> None:
        steps = (START, *re.findall(r"desk::audit: ([a-z-]+)", self.log.read_text()))
        if steps != self.steps:
            self.steps, self.counts, self.last = steps, Counter(), {}


@dataclass
class Erasure:
    program: Path
    library: Path
    home: Path

    def environment(self) -> dict[str, str]:
        signed_in = {"ERASURE_OPERATOR": "dpo", "ERASURE_PASSWORD": "a test password 1", "ERASURE_NO_KEYRING": "1"}
        return {"PATH": os.environ["PATH"], "ERASURE_HOME": str(self.home), "ERASURE_TEST_WEAK_KEYS": "1", **signed_in}

    def run(self, *words: object) -> Ended:
        command = [str(self.program), *map(str, words), "--json"]
        done = subprocess.run(command, env=self.environment(), capture_output=True, timeout=PATIENCE, check=False)
        return ended(done.returncode, done.stdout, done.stderr)

    def must(self, *words: object) -> Any:
        result = self.run(*words)
        assert result.code == 0, f"`erasure {words[0]}` ended with {result.code}: {result.said}"
        return result.json

    def watch(self, words: Sequence[object], targets: dict[str, str], judge: Judge) -> Ended:
        namer, (ours, theirs) = Namer(self.home, targets), socket.socketpair()
        namer.log.unlink(missing_ok=True)
        env = self.environment() | {"LD_PRELOAD": str(self.library), "FAULTS_SOCKET": str(theirs.fileno())}
        command = [str(self.program), *map(str, words), "--json"]
        with ours, TemporaryFile() as out, TemporaryFile() as errors:
            with theirs:
                process = subprocess.Popen(command, env=env, stdout=out, stderr=errors, pass_fds=[theirs.fileno()])
            ours.settimeout(PATIENCE)
            try:
                for line in ours.makefile():
                    call = namer.name(*line.rstrip("\n").split(" ", 2))
                    verdict = judge(call) if call else GO_ON
                    if verdict == KILL:
                        break
                    ours.sendall(bytes([verdict]))
                else:
                    process.wait(PATIENCE)
            finally:
                process.kill()
                process.wait()
            out.seek(0)
            errors.seek(0)
            return ended(process.returncode, out.read(), errors.read())


def ended(code: int, out: bytes, errors: bytes) -> Ended:
    return Ended(code, (out + errors).decode(), json.loads(out) if out.strip() else None)
