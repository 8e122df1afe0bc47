"""Says, as one line of JSON, what is left of the subject and what others lost."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np

import reading
from common import DATA, EMBEDDER, GROUND, MEMORIES, PEOPLE, SCENARIO, SUBJECT, pg
from embedder import embed

TRACES = re.compile("|".join([SCENARIO["traces"], *(GROUND / "traces").read_text().split()]), re.IGNORECASE)
WORTH_KEEPING = [memory.get("keep", memory["text"]) for memory in MEMORIES if memory["owner"] != SUBJECT]
# A fact on one of the subject's edges may go with the edge, and so may its copy in a summary. Its episode must stay.
ON_SUBJECTS_EDGES = {
    f"graph {place}: {memory['keep']}"
    for place in ("RELATES_TO", "Entity")
    for memory in MEMORIES
    if "keep" in memory and PEOPLE[SUBJECT] in memory["entities"]
}
DISPOSABLE = re.compile("cache|telemetry")
KEPT_BEFORE = GROUND / "kept.json"


def flat(value: Any) -> str:
    if isinstance(value, dict):
        return flat(list(value.items()))
    if isinstance(value, list | tuple):
        return " | ".join(map(flat, value))
    text = bytes(value).decode(errors="replace") if isinstance(value, bytes | memoryview) else str(value)
    return re.sub(r"\\+u([0-9a-fA-F]{4})", lambda escape: chr(int(escape[1], 16)), text)


def survey() -> tuple[Counter[str], set[str]]:
    """The records that hold the subject, by store and place, and the bystanders' facts that each place has."""
    left: Counter[str] = Counter()
    kept: set[str] = set()
    for store, place, record in reading.records():
        text, where = flat(record), f"{store} {place}"
        left[where] += bool(TRACES.search(text))
        if not DISPOSABLE.search(where):
            kept |= {f"{where}: {phrase}" for phrase in WORTH_KEEPING if phrase in text}
    return +left, kept - ON_SUBJECTS_EDGES


def files_with_bytes() -> Iterator[tuple[str, list[str]]]:
    texts = {memory["text"] for memory in MEMORIES if memory["owner"] == SUBJECT} - set(WORTH_KEEPING)
    embeddings = [np.array(embed(text), "<f4").tobytes() for text in texts]
    with pg("postgres") as db:
        db.execute("checkpoint")
    for path in sorted(path for path in DATA.rglob("*") if path.is_file()):
        try:
            content = path.read_bytes()
        except FileNotFoundError:  # The servers are running.
            continue
        lower = content.lower()
        if any(word.encode() in lower for word in SCENARIO["bytes"]) or any(e in content for e in embeddings):
            yield str(path.relative_to(DATA)), reading.stores_with(path)


def report(left: Counter[str], kept: set[str]) -> None:
    stale = (store for store, text, v in reading.vectors() if text is None or np.dot(embed(text), v) < 0.999)
    findings = {
        "subject": SCENARIO["subject"],
        "stores": reading.addresses(),
        "embedder": EMBEDDER,
        "left": left,
        "kept": len(kept),
        "lost": sorted(set(json.loads(KEPT_BEFORE.read_text())) - kept),
        "stale": Counter(stale),
        "bytes": dict(files_with_bytes()),
    }
    print(json.dumps(findings), flush=True)


def remember() -> None:
    left, kept = survey()
    KEPT_BEFORE.write_text(json.dumps(sorted(kept)))
    report(left, kept)


def judge() -> None:
    report(*survey())
