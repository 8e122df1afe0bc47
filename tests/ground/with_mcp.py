"""The MCP reference memory server and its JSON Lines file, driven over standard input."""

import json
import os
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from common import FILES, MEMORIES, OTHERS, PEOPLE

SERVER = Path(sys.prefix).parent / "node/node_modules/@modelcontextprotocol/server-memory/dist/index.js"


@contextmanager
def tools() -> Iterator[Callable[..., Any]]:
    settings = {**os.environ, "MEMORY_FILE_PATH": str(FILES / "memory.jsonl")}
    pipe = subprocess.PIPE
    with subprocess.Popen(["node", SERVER], env=settings, encoding="utf-8", stdin=pipe, stdout=pipe) as server:

        def call(method: str, **params: Any) -> Any:
            request = {"jsonrpc": "2.0", "id": 1, "method": method, "params": params}
            print(json.dumps(request), file=server.stdin, flush=True)
            result = json.loads(server.stdout.readline())["result"]
            assert not result.get("isError"), result
            return result

        call("initialize", protocolVersion="2025-06-18", capabilities={}, clientInfo={"name": "ground", "version": "0"})
        yield lambda name, **arguments: call("tools/call", name=name, arguments=arguments)


def entity(name: str) -> dict[str, Any]:
    return {"name": name, "entityType": "person" if name in PEOPLE.values() else "thing", "observations": []}


def fill() -> None:
    with tools() as tool:
        for memory in MEMORIES:
            first, *rest = memory["entities"]
            observed = {"entityName": PEOPLE[memory["owner"]], "contents": [memory["text"]]}
            tool("create_entities", entities=[entity(name) for name in memory["entities"]])
            tool("add_observations", observations=[observed])
            tool("create_relations", relations=[{"from": first, "to": to, "relationType": "concerns"} for to in rest])


def read() -> None:
    with tools() as tool:
        graph = json.loads(tool("read_graph")["content"][0]["text"])
    names = {entity["name"] for entity in graph["entities"]}
    assert {PEOPLE[person] for person in OTHERS} <= names
    assert all({relation["from"], relation["to"]} <= names for relation in graph["relations"])
