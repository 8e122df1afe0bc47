"""An empty store of each kind, which is filled and read with no code of the product's."""

from stores.files import JsonLines, QdrantLocal, Sqlite, add_to_sqlite
from stores.graphs import Bolt, Falkor
from stores.store import ROOT, Held, Store, vector
from stores.tables import Hook, Postgres, Redis
from stores.vectors import Chroma, Qdrant

__all__ = ["KINDS", "ROOT", "Held", "Store", "add_to_sqlite", "vector"]

KINDS: dict[str, type[Store]] = {
    "sqlite": Sqlite,
    "jsonl": JsonLines,
    "postgres": Postgres,
    "redis": Redis,
    "falkor": Falkor,
    "bolt": Bolt,
    "chroma": Chroma,
    "qdrant": Qdrant,
    "qdrant-local": QdrantLocal,
    "hook": Hook,
}
