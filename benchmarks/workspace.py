"""A throw-away workspace with one operator, and `erasure` run on it."""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

OPERATOR, PASSWORD = "dpo", "a benchmark's password"


@dataclass
class Workspace:
    erasure: Path
    folder: Path

    @property
    def environment(self) -> dict[str, str]:
        signed_in = {"ERASURE_OPERATOR": OPERATOR, "ERASURE_PASSWORD": PASSWORD}
        return {**os.environ, **signed_in, "ERASURE_HOME": str(self.folder / "home"), "ERASURE_NO_KEYRING": "1"}

    def run(self, *arguments: str, given: str = "", code: int = 0) -> str:
        command = [str(self.erasure), *arguments]
        done = subprocess.run(command, input=given, env=self.environment, capture_output=True, text=True, check=False)
        if done.returncode != code:
            sys.exit(f"`erasure {arguments[0]}` ended with {done.returncode}:\n{done.stdout[:2000]}\n{done.stderr}")
        return done.stdout


@contextmanager
def new_workspace(erasure: Path) -> Iterator[Workspace]:
    # WebKit may still be writing its cache when a window has gone.
    with TemporaryDirectory(prefix="erasure-benchmark-", ignore_cleanup_errors=True) as folder:
        workspace = Workspace(erasure, Path(folder))
        workspace.run("init", "--organisation", "Benchmark", "--single-operator")
        yield workspace
