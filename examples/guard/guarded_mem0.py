"""The guard before mem0's `add`."""

from collections.abc import Mapping, Sequence
from typing import Any

from mem0 import Memory

from erasure_guard import Guard


def add(
    memory: Memory, guard: Guard, messages: str | Sequence[Mapping[str, str]], *, user_id: str, **options: Any
) -> dict[str, Any]:
    """As `memory.add`, without what the guard rejects. Neither the model nor the history table sees that."""
    said = [{"role": "user", "content": messages}] if isinstance(messages, str) else messages
    texts = guard.check([(message["content"], user_id) for message in said])
    kept = [
        {**message, "content": text}
        for message, text in zip(said, texts, strict=True)
        if text is not None and guard.allows({"name": message.get("name")})
    ]
    if not kept or not guard.allows(options):
        return {"results": []}
    added: dict[str, Any] = memory.add(kept, user_id=user_id, **options)
    return added
