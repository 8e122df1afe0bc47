"""A client for Erasure Desk's guard. It fails closed: without a clear verdict it raises, so nothing is stored."""

from collections.abc import Mapping, Sequence
from typing import Literal

import httpx

# The service's own default limit.
LARGEST_BATCH = 1000


class GuardUnavailable(Exception):
    """The guard gave no verdict. Store nothing, and try again later."""


class Guard:
    def __init__(self, url: str, token: str, mode: Literal["reject", "redact"] = "redact", timeout: float = 2) -> None:
        # Without trust_env=False, the texts would go to whatever HTTP_PROXY names.
        headers = {"Authorization": f"Bearer {token}"}
        self._client = httpx.Client(base_url=url, headers=headers, timeout=timeout, trust_env=False)
        self._mode = mode

    def check(self, items: Sequence[tuple[str, str | None]]) -> list[str | None]:
        """For each text and its owner's id: the text to store, or None to store nothing."""
        batches = (items[start : start + LARGEST_BATCH] for start in range(0, len(items), LARGEST_BATCH))
        return [text for batch in batches for text in self._ask(batch, self._mode)]

    def allows(self, fields: Mapping[str, object]) -> bool:
        """Whether metadata names no erased person, as text or as an id. It is never redacted, as others refer to it."""
        values = _leaves(fields)
        return not values or None not in self._ask([(value, value) for value in values], "reject")

    def _ask(self, items: Sequence[tuple[str, str | None]], mode: str) -> list[str | None]:
        body = {"mode": mode, "items": [{"text": text, "owner": owner} for text, owner in items]}
        try:
            response = self._client.post("/v1/guard", json=body)
            if response.status_code != 200:
                raise GuardUnavailable(f"The guard answered {response.status_code}.")
            results = response.json()["results"]
            return [_to_store(text, result) for (text, _), result in zip(items, results, strict=True)]
        except (httpx.HTTPError, ValueError, LookupError, TypeError) as error:
            raise GuardUnavailable(f"The guard gave no verdict: {type(error).__name__}.") from None


def _to_store(text: str, result: object) -> str | None:
    match result:
        case {"verdict": "allow"}:
            return text
        case {"verdict": "redact", "text": str(redacted)}:
            return redacted
        case {"verdict": "reject"}:
            return None
    raise ValueError


def _leaves(value: object) -> list[str]:
    """Numbers are left out: a page number may equal an erased person's id."""
    if isinstance(value, Mapping):
        return _leaves(list(value.values()))
    if isinstance(value, list | tuple | set):
        return [leaf for item in value for leaf in _leaves(item)]
    return [value] if isinstance(value, str) else []
