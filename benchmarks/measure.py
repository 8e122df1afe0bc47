"""Runs `erasure scan`, and prints results as Markdown tables."""

import json
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from memories import EMAIL, ID, NAME, PHONE


@dataclass
class Scan:
    seconds: float
    megabytes: float
    keys: list[str]


def scan(erasure: Path, address: str) -> Scan:
    # GNU time measures the memory: a direct child would start with this process's own peak.
    person = ["--name", NAME, "--email", EMAIL, "--phone", PHONE, "--id", ID]
    command = ["/usr/bin/time", "-f", "\\n%M", str(erasure), "scan", address, *person, "--json"]
    started = time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    seconds = time.perf_counter() - started
    if done.returncode != 0 or not json.loads(done.stdout)["complete"]:
        sys.exit(f"The scan of {address} was not complete:\n{done.stdout[:2000]}\n{done.stderr}")
    keys = [item["key"] for item in json.loads(done.stdout)["items"]]
    return Scan(seconds, int(done.stderr.split()[-1]) * 1024 / 1e6, keys)


def heading(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def verdict(is_met: bool) -> str:
    return "met" if is_met else "MISSED"
