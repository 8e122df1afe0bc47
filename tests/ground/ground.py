"""Real memory frameworks fill real stores with scenario.json, and read them again. See README.md."""

import argparse
import importlib
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from servers import Servers, free_port

HERE = Path(__file__).resolve().parent
FRAMEWORKS = ["mem0", "graphiti", "langchain", "langgraph", "chroma", "mcp"]
NO_TELEMETRY = {
    "ANONYMIZED_TELEMETRY": "False",
    "DO_NOT_TRACK": "1",
    "GRAPHITI_TELEMETRY_ENABLED": "false",
    "HF_HUB_OFFLINE": "1",
    "LANGSMITH_TRACING": "false",
    "MEM0_TELEMETRY": "False",
    "NO_PROXY": "127.0.0.1",
}


def loopback_only(event: str, arguments: Any) -> None:
    host = arguments[0] if event == "socket.getaddrinfo" else arguments[1][0] if event == "socket.connect" else None
    if host not in (None, "127.0.0.1", b"127.0.0.1"):
        raise OSError(f"outside host refused: {host}")


def step(folder: Path, module: str, action: str) -> None:
    """Frameworks read their settings as they are imported."""
    os.environ.update(NO_TELEMETRY, GROUND=str(folder))
    sys.addaudithook(loopback_only)
    importlib.import_module("common")
    getattr(importlib.import_module(module), action)()


def in_own_process(folder: Path, module: str, action: str, output: Any = sys.stderr) -> None:
    """So that a framework lets go of its files and locks."""
    command = [sys.executable, "-B", "-Wignore", __file__, folder, "step", module, action]
    subprocess.run(command, check=True, stdin=subprocess.DEVNULL, stdout=output)


def each_framework(folder: Path, action: str) -> None:
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(lambda name: in_own_process(folder, f"with_{name}", action), FRAMEWORKS))


def up(folder: Path) -> None:
    with Servers(folder) as servers:
        port = free_port()
        ports = {
            "embedder": servers.start("embedder", [sys.executable, "-B", HERE / "embedder.py", port], port),
            "postgres": servers.postgres(),
            "redis": servers.redis(),
            "falkor": servers.falkor(),
            "chroma": servers.chroma(),
        }
        servers.data("files")
        (folder / "ports.json").write_text(json.dumps(ports))
        each_framework(folder, "fill")
        in_own_process(folder, "check", "remember", sys.stdout)
        sys.stdin.read()


def check(folder: Path) -> None:
    each_framework(folder, "read")
    in_own_process(folder, "check", "judge", sys.stdout)


def chroma(folder: Path) -> None:
    with Servers(folder) as servers:
        ports = json.dumps({"chroma": servers.chroma()})
        (folder / "ports.json").write_text(ports)
        print(ports, flush=True)
        sys.stdin.read()


if __name__ == "__main__":
    commands: dict[str, Any] = {command.__name__: command for command in (up, check, chroma, step)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("command", choices=commands)
    parser.add_argument("arguments", nargs="*")
    given = parser.parse_args()
    commands[given.command](given.folder.resolve(), *given.arguments)
