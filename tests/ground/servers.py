"""Real servers on free ports of 127.0.0.1, from the tools that scripts/install-test-tools installed."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import sysconfig
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, Self

import psycopg

PACKAGES = Path(sysconfig.get_path("purelib"))
FALKOR = PACKAGES / "falkordb_bin/bin"
POSTGRES = (Path(sys.prefix).parent / "postgres/bin").resolve()
LONGEST_START = 180


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


def is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def postgres_url(port: int, database: str = "postgres") -> str:
    return f"postgresql://postgres@127.0.0.1:{port}/{database}"


def takes_queries(port: int) -> bool:
    try:
        psycopg.connect(postgres_url(port)).close()
    except psycopg.OperationalError:
        return False
    return True


class Servers:
    """Each server keeps its files in FOLDER/data/NAME, and stops at the end of the `with` block."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.running: list[tuple[subprocess.Popen[bytes], signal.Signals]] = []

    def __enter__(self) -> Self:
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
        return self

    def __exit__(self, *_: object) -> None:
        for process, stop in self.running:
            process.send_signal(stop)
        for process, _stop in self.running:
            process.wait()

    def data(self, name: str) -> Path:
        path = self.folder / "data" / name
        path.mkdir(parents=True, exist_ok=True)
        return path

    def start(
        self,
        name: str,
        command: Sequence[object],
        port: int,
        *,
        is_ready: Callable[[int], bool] = is_listening,
        stop: signal.Signals = signal.SIGKILL,
        **options: Any,
    ) -> int:
        log_path = self.folder / f"{name}.log"
        with log_path.open("wb") as log:
            words = list(map(str, command))
            process = subprocess.Popen(
                words, cwd=self.data(name), stdin=subprocess.PIPE, stdout=log, stderr=log, **options
            )
        self.running.append((process, stop))
        deadline = time.monotonic() + LONGEST_START
        while not is_ready(port):
            if process.poll() is not None or time.monotonic() > deadline:
                sys.exit(f"{name} did not start:\n{log_path.read_text()}")
            time.sleep(0.1)
        return port

    def postgres(self) -> int:
        data, port = self.data("postgres"), free_port()
        account: dict[str, Any] = {}
        if os.geteuid() == 0:
            # PostgreSQL refuses to run as root.
            account = {"user": "nobody", "group": "nogroup", "extra_groups": []}
            self.folder.chmod(0o755)
            shutil.chown(data, "nobody")
        create = [str(POSTGRES / "initdb"), *"-D . -A trust -U postgres -E UTF8 --no-locale --no-sync".split()]
        subprocess.run(create, cwd=data, check=True, stdout=subprocess.DEVNULL, **account)
        command = [POSTGRES / "postgres", "-D", data, "-h", "127.0.0.1", "-p", port, "-k", "", "-c", "fsync=off"]
        return self.start("postgres", command, port, is_ready=takes_queries, stop=signal.SIGQUIT, **account)

    def redis(self, name: str = "redis", *settings: object) -> int:
        port = free_port()
        command = [FALKOR / "redis-server", "--bind", "127.0.0.1", "--port", port, "--appendonly", "yes", *settings]
        return self.start(name, command, port)

    def falkor(self) -> int:
        return self.redis("falkor", "--loadmodule", FALKOR / "falkordb.so")

    def chroma(self) -> int:
        port, program = free_port(), Path(sys.executable).with_name("chroma")
        command = [program, "run", "--host", "127.0.0.1", "--port", port, "--path", self.data("chroma")]
        return self.start("chroma", command, port, env={**os.environ, "ANONYMIZED_TELEMETRY": "False"})
