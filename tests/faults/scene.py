"""Real stores that hold a person, and a workspace that knows them, which can be put back as they were."""

import shutil
import threading
from contextlib import suppress
from dataclasses import dataclass
from http.server import ThreadingHTTPServer
from pathlib import Path

from embedder import Handler
from memories import EMAIL, ID, MENTIONS, NAME, OWN, Memory
from relay import Relay
from servers import Servers
from stores import KINDS, Held, vector
from watched import EMBEDDER, Ended, Erasure, Judge

SEVERAL = "several"
CHUNKS = {"redis": 250, "chroma": 100, "qdrant": 100, "hook": 200}
"""The stores that commit a batch in chunks, and how many changes one has."""
SHORT_TIMEOUT = 3

THEIRS = [OWN[0], OWN[-1]]
OTHERS = ["Tom Walker leads the warehouse move", "Prefers short answers with an example"]
REDACTED = ["Tom Walker took over the warehouse move from a team member"]
TRACES = ["Achterberg", "torn ligament", "Likes tea"]
FORGET = [
    *("forget", "--name", NAME, "--email", EMAIL, "--id", ID, "--identity-checked", "Signed-in session"),
    *("--mixed", "redact", "--possible", "include", "--reclaim"),
]


def memories(kind: str) -> list[Memory]:
    """The person's own, a mixed one and bystanders'. Enough of them for a second chunk, where there are chunks."""
    own = [(ID, text) for text in [*THEIRS, *["Likes tea"] * CHUNKS.get(kind, 1)]]
    every = [("u-7", MENTIONS[0]), *(("u-7", text) for text in OTHERS), *own]
    return [Memory(number, *memory) for number, memory in enumerate(every, start=1)]


def contents(name: str) -> dict[str, list[Memory]]:
    if name != SEVERAL:
        return {name: memories(name)}
    # Once the first store is erased, only the journal knows whose the second one's nameless copy is.
    return {"sqlite": memories("sqlite"), "jsonl": [*memories("jsonl")[:3], Memory(4, "", THEIRS[-1])]}


class Embedder(Handler):
    embed = staticmethod(vector)

    def handle(self) -> None:
        # A fault may cut a request short.
        with suppress(ValueError, OSError):
            super().handle()


@dataclass
class State:
    records: dict[str, list[Held]]
    files: dict[str, str]
    """Each file of a file store, with its permissions."""


class Scene:
    def __init__(self, name: str, servers: Servers, erasure: Erasure) -> None:
        self.name, self.erasure, self.contents = name, erasure, contents(name)
        self.certificate = servers.folder / "certificate.pdf"
        self.stores = {kind: KINDS[kind](servers, is_rich=True) for kind in self.contents}
        embedder = ThreadingHTTPServer(("127.0.0.1", 0), Embedder)
        threading.Thread(target=embedder.serve_forever, daemon=True).start()
        self.relays = {kind: Relay(store.port) for kind, store in self.stores.items() if store.port}
        self.relays[EMBEDDER] = Relay(embedder.server_port)
        self.targets = {str(relay.port): kind for kind, relay in self.relays.items()}
        self.targets |= {str(store.folder): kind for kind, store in self.stores.items() if store.folder}
        self.fill()
        self.workspaces = {is_impatient: self.prepare(is_impatient) for is_impatient in (False, True)}

    def prepare(self, is_impatient: bool) -> Path:
        self.erasure.must("init", "--organisation", "Example Ltd", "--single-operator")
        embedder = ["--embedder", f"http://127.0.0.1:{self.relays[EMBEDDER].port}/v1", "--model", "digest"]
        for kind, store in self.stores.items():
            address = store.address
            if store.port:
                address = address.replace(f"127.0.0.1:{store.port}", f"127.0.0.1:{self.relays[kind].port}")
                address += f"?timeout={SHORT_TIMEOUT if is_impatient else 120}"
            self.erasure.must("store", "add", kind, address, *embedder)
        return self.erasure.home.rename(self.erasure.home.with_name(f"prepared-{is_impatient}"))

    def fill(self) -> None:
        for kind, store in self.stores.items():
            store.empty()
            store.add(self.contents[kind])

    def reset(self, *, is_impatient: bool = False) -> None:
        for relay in self.relays.values():
            relay.reset()
        self.fill()
        self.certificate.unlink(missing_ok=True)
        shutil.rmtree(self.erasure.home, ignore_errors=True)
        shutil.copytree(self.workspaces[is_impatient], self.erasure.home)

    def forget(self, judge: Judge) -> Ended:
        return self.erasure.watch([*FORGET, "--certificate", self.certificate], self.targets, judge)

    def read(self, kind: str) -> list[Held]:
        return sorted(self.stores[kind].read())

    def files(self) -> list[Path]:
        folders = [store.folder for store in self.stores.values() if store.folder]
        return [path for folder in folders for path in folder.rglob("*") if path.is_file()]

    def files_with_traces(self) -> list[str]:
        return [path.name for path in self.files() if any(trace.encode() in path.read_bytes() for trace in TRACES)]

    def state(self) -> State:
        modes = {path.name: oct(path.stat().st_mode) for path in self.files()}
        return State({kind: self.read(kind) for kind in self.stores}, modes)
