"""The system behind the hook: here, two tables in a SQLite file. Put your own storage and search in its place."""

import hashlib
import json
import sqlite3
import unicodedata
from pathlib import Path
from typing import Any

Json = dict[str, Any]

LAYERS = {"memories": "memory", "messages": "history"}


class Backend:
    def __init__(self, path: Path) -> None:
        self.database = sqlite3.connect(path, isolation_level=None, check_same_thread=False)
        self.database.execute("PRAGMA secure_delete = ON")
        self.database.execute("CREATE TABLE IF NOT EXISTS nonces (nonce TEXT PRIMARY KEY, until INTEGER)")
        for place in LAYERS:
            columns = "id TEXT PRIMARY KEY NOT NULL, user_id TEXT, text TEXT"
            self.database.execute(f"CREATE TABLE IF NOT EXISTS {place} ({columns})")

    def is_new(self, nonce: str, now: float, until: int) -> bool:
        """Nonces are kept on disk, so that a restart does not let a request be replayed."""
        self.database.execute("DELETE FROM nonces WHERE until < ?", [now])
        return self.database.execute("INSERT OR IGNORE INTO nonces VALUES (?, ?)", [nonce, until]).rowcount == 1

    def places(self) -> list[Json]:
        return [{"name": name, "layer": layer} for name, layer in LAYERS.items()]

    def scan(self, place: str, sought: Json | None, cursor: str | None, limit: int) -> Json:
        """Looks at `limit` rows after the cursor. The cursor is a key, so a deletion meanwhile skips no row."""
        after = "id >= ''" if cursor is None else "id > :cursor"
        query = f"SELECT id, user_id, text FROM {table(place)} WHERE {after} ORDER BY id LIMIT :limit"
        rows = self.database.execute(query, {"cursor": cursor, "limit": limit}).fetchall()
        (total,) = self.database.execute(f"SELECT count(*) FROM {table(place)}").fetchone()
        return {
            "records": [record(*row) for row in rows if sought is None or may_concern(row, sought)],
            "next": rows[-1][0] if len(rows) == limit else None,
            "total": total,
        }

    def get(self, place: str, key: str) -> Json | None:
        row = self.database.execute(f"SELECT id, user_id, text FROM {table(place)} WHERE id = ?", [key]).fetchone()
        return None if row is None else record(*row)

    def erase(self, place: str, changes: list[Json]) -> list[str]:
        self.database.execute("BEGIN IMMEDIATE")
        with self.database:
            return [self.change(place, change) for change in changes]

    def change(self, place: str, change: Json) -> str:
        key = change["key"]
        current = self.get(place, key)
        if current is None:
            return "absent"
        if current["revision"] != change["revision"]:
            return "changed"
        match change["action"]:
            case "delete":
                self.database.execute(f"DELETE FROM {table(place)} WHERE id = ?", [key])
            case "update":
                # A system with embeddings or summaries makes them again here.
                values = [change["fields"]["user_id"], change["fields"]["text"], key]
                self.database.execute(f"UPDATE {table(place)} SET user_id = ?, text = ? WHERE id = ?", values)
            case _:
                raise ValueError("unknown action")
        return "done"

    def reclaim(self) -> bool:
        self.database.execute("VACUUM")
        (is_blocked, _, _) = self.database.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()
        return not is_blocked


def table(place: str) -> str:
    """Only a known name reaches a query."""
    if place not in LAYERS:
        raise ValueError("unknown place")
    return place


def record(key: str, user_id: str | None, text: str | None) -> Json:
    fields = {"user_id": user_id, "text": text}
    return {"key": key, "revision": hashlib.sha256(json.dumps(fields).encode()).hexdigest(), "fields": fields}


def may_concern(row: tuple[str | None, ...], sought: Json) -> bool:
    """Errs towards yes. Erasure Desk judges each record that it is sent, and never sees one that it is not."""
    text = folded(" ".join(value for value in row if value))
    words = [word for name in sought["names"] for word in name.replace("-", " ").split()]
    needles = words + sought["emails"] + sought["ids"] + sought["terms"]
    # The end of a phone number is the same in its national and international forms.
    endings = [digits(phone)[-7:] for phone in sought["phones"]]
    return any(folded(needle) in text for needle in needles) or any(ending in digits(text) for ending in endings)


def folded(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))


def digits(text: str) -> str:
    return "".join(filter(str.isdigit, text))
