"""What the stores have in common."""

import hashlib
import json
import struct
import urllib.request
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from memories import Memory
from servers import Servers

ROOT = Path(__file__).resolve().parents[3]
DIMENSIONS = 8
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


class Held(NamedTuple):
    """A memory as a store holds it. A graph's edge is one with the id of its memory and nothing else."""

    id: int
    user_id: str = ""
    text: str = ""
    vector: tuple[float, ...] = ()


class Store(ABC):
    address: str
    port = 0
    folder: Path | None = None
    """Of a store that is no server."""

    def __init__(self, servers: Servers, *, is_rich: bool = False) -> None:
        """In a rich store, each memory has a vector wherever one can go, and an edge in a graph."""
        self.is_rich = is_rich
        self.start(servers)

    @abstractmethod
    def start(self, servers: Servers) -> None: ...

    @abstractmethod
    def add(self, memories: Iterable[Memory]) -> None: ...

    @abstractmethod
    def read(self) -> list[Held]:
        """Of a rich store."""

    @abstractmethod
    def empty(self) -> None: ...

    def row(self, memory: Memory) -> dict[str, Any]:
        return memory._asdict() | ({"embedding": vector(memory.text)} if self.is_rich else {})


def held(key: int | str, user_id: str, text: str, values: Sequence[float] | bytes = ()) -> Held:
    numbers = struct.unpack(f"<{len(values) // 4}f", values) if isinstance(values, bytes) else values
    # Stores keep and print a number with more or fewer digits.
    return Held(int(key), user_id, text, tuple(round(number * 256) / 256 for number in numbers))


def vector(text: str, dimensions: int = DIMENSIONS) -> list[float]:
    """A digest that stands for an embedding: quick to make, and different for any change to the text."""
    return [(2 * byte - 255) / 256 for byte in hashlib.shake_128(text.encode()).digest(dimensions)]


def packed(values: Sequence[float]) -> bytes:
    return struct.pack(f"<{len(values)}f", *values)


def batches(memories: Iterable[Memory]) -> Iterator[list[Memory]]:
    remaining = iter(memories)
    while batch := list(islice(remaining, 1000)):
        yield batch


def send(method: str, url: str, body: object, **headers: str) -> Any:
    request = urllib.request.Request(url, json.dumps(body).encode(), headers, method=method)
    request.add_header("Content-Type", "application/json")
    with DIRECT.open(request, timeout=300) as answer:
        return json.load(answer)
