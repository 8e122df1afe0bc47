"""Servers that keep a memory in a node."""

import base64
import secrets
from abc import abstractmethod
from collections.abc import Iterable
from typing import Any

from memories import Memory
from servers import PACKAGES, Servers, free_port
from stores.store import Held, Store, batches, held, send


class Graph(Store):
    vector_of_row = "row.embedding"

    @abstractmethod
    def run(self, query: str, **parameters: object) -> list[Any]:
        """Gives the column `v`."""

    def add(self, memories: Iterable[Memory]) -> None:
        create = "UNWIND $rows AS row CREATE (m:Memory {id: row.id, user_id: row.user_id, text: row.text})"
        if self.is_rich:
            create = f"MERGE (t:Topic) WITH t {create}-[:ABOUT]->(t) SET m.embedding = {self.vector_of_row}"
        for batch in batches(memories):
            self.run(create, rows=[self.row(memory) for memory in batch])

    def read(self) -> list[Held]:
        nodes = self.run("MATCH (m:Memory) RETURN [m.id, m.user_id, m.text, m.embedding] AS v")
        return [held(*node) for node in nodes] + [Held(key) for key in self.run("MATCH (m)-->() RETURN m.id AS v")]


class Falkor(Graph):
    vector_of_row = "vecf32(row.embedding)"

    def start(self, servers: Servers) -> None:
        from falkordb import FalkorDB

        self.port = servers.falkor()
        self.address = f"falkor://127.0.0.1:{self.port}"
        self.client = FalkorDB("127.0.0.1", self.port)

    def run(self, query: str, **parameters: object) -> list[Any]:
        return [row[0] for row in self.client.select_graph("memories").query(query, parameters or None).result_set]

    def empty(self) -> None:
        self.client.flushdb()


class Bolt(Graph):
    """ArcadeDB, which speaks Neo4j's protocol."""

    def start(self, servers: Servers) -> None:
        port, self.http_port, password = free_port(), free_port(), secrets.token_hex()
        settings = {
            "server.rootPath": ".",
            "server.rootPassword": password,
            "server.plugins": "Bolt:com.arcadedb.bolt.BoltProtocolPlugin",
            "server.defaultDatabases": "memories[root]",
            "server.httpIncomingHost": "127.0.0.1",
            "server.httpIncomingPort": self.http_port,
            "bolt.host": "127.0.0.1",
            "bolt.port": port,
            "support.autoRegister": "false",
        }
        self.login = base64.b64encode(f"root:{password}".encode()).decode()
        package = PACKAGES / "arcadedb_embedded"
        java = [package / "jre/bin/java", "-Xmx1g", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]
        flags = [f"-Darcadedb.{name}={value}" for name, value in settings.items()]
        command = [*java, "-cp", package / "jars/*", *flags, "com.arcadedb.server.ArcadeDBServer"]
        self.port = servers.start("bolt", command, port, is_ready=self.is_ready)
        self.address = f"bolt://root:{password}@127.0.0.1:{port}"

    def is_ready(self, _port: int) -> bool:
        try:
            self.run("RETURN 1 AS v")
        except OSError:
            return False
        return True

    def run(self, query: str, **parameters: object) -> list[Any]:
        url = f"http://127.0.0.1:{self.http_port}/api/v1/command/memories"
        body = {"language": "opencypher", "command": query, "params": parameters}
        return [row.get("v") for row in send("POST", url, body, Authorization=f"Basic {self.login}")["result"]]

    def empty(self) -> None:
        self.run("MATCH (n) DETACH DELETE n")
