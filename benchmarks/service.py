"""The guard over HTTP beside the health route. The service has one core, and the load generator, wrk, another."""

import json
import os
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import httpx

from measure import heading, row, verdict
from memories import EMAIL, ID, NAME, PHONE

SECONDS, CONNECTIONS, LEAST_RATIO = 2, 32, 0.5
# Below this share of its core, the service was kept waiting, and the rate is not its own.
LEAST_BUSY = 0.9
PROSE = (
    "Priya Raman asked on Tuesday whether the Lisbon office could move its weekly review to 10:30, as the train from "
    "Porto is often late. She prefers short answers with the figures first, and keeps her notes in plain text. Last "
    "quarter her team closed 214 tickets, most of them about invoices that the old export had rounded wrongly. James "
    "thinks the new importer will be ready by March, but wants another week of testing with the Nordic accounts. They "
    "agreed to write to support@example.org before changing anything that customers can see. Outside work she is "
    "learning Japanese, runs on Sundays along the river, and is looking for a vegetarian place for a dinner of twelve. "
    "She does not want reminders after six in the evening. Her manager, Olu Adeyemi, has approved the budget for two "
    "more licences and a day of training in Berlin. The next step is to compare three offers, summarise them on one "
    "page, and send that to the finance team by Friday. If the price is above 4,800 euros, ask again before ordering "
    "anything, and note the reason."
)[:1024]


@dataclass
class Load:
    rate: float
    service_busy: float
    generator_busy: float


@contextmanager
def serving(erasure: Path, folder: Path, core: int) -> Iterator[tuple[int, str, str]]:
    """A service whose workspace has erased one person. Gives its process id, its address and a token."""
    signed_in = {"ERASURE_OPERATOR": "dpo", "ERASURE_PASSWORD": "only a benchmark", "ERASURE_NO_KEYRING": "1"}
    environment = {**os.environ, **signed_in, "ERASURE_HOME": str(folder / "home")}

    def run(*arguments: str) -> str:
        return subprocess.run([erasure, *arguments], env=environment, capture_output=True, text=True, check=True).stdout

    (folder / "memory.jsonl").write_text(json.dumps({"user_id": ID, "text": "Likes tea."}) + "\n")
    run("init", "--organisation", "Example Ltd", "--single-operator")
    run("store", "add", "memory", f"jsonl:{folder / 'memory.jsonl'}")
    run("forget", "--name", NAME, "--email", EMAIL, "--phone", PHONE, "--id", ID, "--identity-checked", "Passport")
    token = run("token", "add", "benchmark", "--scope", "guard").strip()
    serve = ["taskset", "-c", str(core), str(erasure), "serve", "--listen", "127.0.0.1:0", "--guard-rate", "10000000"]
    with subprocess.Popen(serve, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as it:
        try:
            yield it.pid, next(iter(it.stderr or [])).split()[-1], token
        finally:
            it.terminate()


def cpu_seconds(process: int) -> float:
    user, system = Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[11:13]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def load(service: int, core: int, arguments: list[str]) -> Load:
    command = ["taskset", "-c", str(core), "wrk", "-t1", f"-c{CONNECTIONS}", f"-d{SECONDS}s", *arguments]
    started, served, before = time.perf_counter(), cpu_seconds(service), os.times()
    report = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    taken, after = time.perf_counter() - started, os.times()
    rate = re.search(r"Requests/sec:\s+([\d.]+)", report)
    if not rate or "Non-2xx" in report or "Socket errors" in report:
        sys.exit(f"Not every request was answered with 200:\n{report}")
    generated = after.children_user + after.children_system - before.children_user - before.children_system
    return Load(float(rate[1]), (cpu_seconds(service) - served) / taken, generated / taken)


def guard_call(script: Path, url: str, token: str, text: str, expected: str) -> list[str]:
    """wrk's arguments for a call whose verdict has been checked once."""
    body, bearer = json.dumps({"text": text, "owner": "u-201"}), f"Bearer {token}"
    answer = httpx.post(f"{url}/v1/guard", content=body, headers={"Authorization": bearer}, trust_env=False).json()
    if answer.get("verdict") != expected:
        sys.exit(f"The guard answered {answer}, and not {expected}.")
    script.write_text(f'wrk.method = "POST"\nwrk.body = [==[{body}]==]\n')
    return ["-s", str(script), "-H", f"Authorization: {bearer}", f"{url}/v1/guard"]


def compare(erasure: Path, rounds: int) -> bool:
    cores = sorted(os.sched_getaffinity(0))
    if len(cores) < 2:
        sys.exit("The service section needs two cores: one for the service and one for the load.")
    with TemporaryDirectory(prefix="erasure-benchmark-") as name, serving(erasure, Path(name), cores[0]) as running:
        (service, url, token), folder = running, Path(name)
        mention = f"{PROSE[:500]} {NAME} {PROSE[500:]}"[:1024]
        calls = {
            "Health route": [f"{url}/v1/health"],
            "Guard, 1 KB that passes": guard_call(folder / "clean.lua", url, token, PROSE, "allow"),
            "Guard, 1 KB that is rejected": guard_call(folder / "mention.lua", url, token, mention, "reject"),
        }
        loads = [[load(service, cores[-1], arguments) for arguments in calls.values()] for _ in range(rounds)]

    title = f"The service: {CONNECTIONS} connections, {rounds} rounds of {SECONDS} s"
    heading(title, "Route", "Median, requests/s", "Range", "Times health", "Service's core busy", "wrk's core busy")
    by_call = list(zip(*loads, strict=True))
    rates = [median(it.rate for it in taken) for taken in by_call]
    busy = [median(it.service_busy for it in taken) for taken in by_call]
    for call, taken, rate, share in zip(calls, by_call, rates, busy, strict=True):
        spread = f"{min(it.rate for it in taken):,.0f} to {max(it.rate for it in taken):,.0f}"
        generator = median(it.generator_busy for it in taken)
        row(call, f"{rate:,.0f}", spread, f"{rate / rates[0]:.2f}", f"{share:.0%}", f"{generator:.0%}")
    is_met: bool = rates[1] >= LEAST_RATIO * rates[0] and min(busy) >= LEAST_BUSY
    print(f"\nTarget, text that passes at {LEAST_RATIO} times health or more: {verdict(is_met)}")
    if min(busy) < LEAST_BUSY:
        print("The service was not the bottleneck, so the rates say little. Run this on an idle machine.")
    return is_met
