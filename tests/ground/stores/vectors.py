"""Servers that keep a memory in a collection of vectors."""

import sys
from collections.abc import Iterable

from memories import Memory
from servers import Servers, free_port
from stores.files import point
from stores.store import DIMENSIONS, ROOT, Held, Store, batches, held, send, vector


class Chroma(Store):
    def start(self, servers: Servers) -> None:
        self.port = servers.chroma()
        self.address = f"chroma+http://127.0.0.1:{self.port}"
        self.all = f"http://127.0.0.1:{self.port}/api/v2/tenants/default_tenant/databases/default_database/collections"
        self.create()

    def create(self) -> None:
        self.collection = f"{self.all}/{send('POST', self.all, {'name': 'memories'})['id']}"

    def add(self, memories: Iterable[Memory]) -> None:
        for batch in batches(memories):
            records = {
                "ids": [str(memory.id) for memory in batch],
                "documents": [memory.text for memory in batch],
                "metadatas": [{"user_id": memory.user_id} for memory in batch],
                "embeddings": [vector(memory.text) for memory in batch],
            }
            send("POST", f"{self.collection}/add", records)

    def read(self) -> list[Held]:
        got = send("POST", f"{self.collection}/get", {"include": ["documents", "metadatas", "embeddings"]})
        rows = zip(got["ids"], got["metadatas"], got["documents"], got["embeddings"], strict=True)
        return [held(key, metadata["user_id"], text, values) for key, metadata, text, values in rows]

    def empty(self) -> None:
        send("DELETE", f"{self.all}/memories", None)
        self.create()


class Qdrant(Store):
    """The tests' stand-in for a Qdrant server."""

    def start(self, servers: Servers) -> None:
        port = free_port()
        command = [sys.executable, ROOT / "crates/stores/tests/stores/qdrant_shim.py", port]
        self.port = servers.start("qdrant", command, port)
        self.address = f"qdrant+http://127.0.0.1:{port}"
        self.collection = f"http://127.0.0.1:{port}/collections/memories"
        send("PUT", self.collection, {"vectors": {"size": DIMENSIONS, "distance": "Dot"}})

    def write(self, operation: object) -> None:
        send("POST", f"{self.collection}/points/batch?wait=true", {"operations": [operation]})

    def add(self, memories: Iterable[Memory]) -> None:
        for batch in batches(memories):
            self.write({"upsert": {"points": [point(memory) for memory in batch]}})

    def read(self) -> list[Held]:
        page = send("POST", f"{self.collection}/points/scroll", {"limit": 10**6, "with_vector": True})["result"]
        return [held(it["id"], it["payload"]["user_id"], it["payload"]["text"], it["vector"]) for it in page["points"]]

    def empty(self) -> None:
        if ids := [it.id for it in self.read()]:
            self.write({"delete": {"points": ids}})
