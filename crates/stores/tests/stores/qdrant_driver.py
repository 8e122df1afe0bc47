"""Runs the tests' snippets with the real qdrant-client, which takes seconds to import.

Each line of input is a snippet as a JSON string. Each line of output is the snippet's `result`, as JSON.
"""

import json
import sys
from typing import Any

from qdrant_client import QdrantClient, models

scope: dict[str, Any] = {"QdrantClient": QdrantClient, "models": models, "folder": sys.argv[1]}
for line in sys.stdin:
    exec(json.loads(line), scope)  # noqa: S102 - the snippets are the tests' own
    print(json.dumps(scope.pop("result", None)), flush=True)
