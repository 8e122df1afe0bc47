"""Stands in for a Qdrant server: qdrant-client's local mode behind the REST routes that the tests need.

Requests are validated, and answers made, by qdrant-client's own models, which are generated from the server's API.
Like the server, it gives ten points to a page unless asked, and a write without wait=true is only acknowledged.
"""

import json
import sys
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Lock
from typing import Any
from urllib.parse import parse_qs, unquote, urlsplit

from pydantic import ValidationError
from pydantic_core import to_jsonable_python
from qdrant_client import QdrantClient, models

client = QdrantClient(":memory:")
one_at_a_time = Lock()


class UnknownRoute(Exception):
    pass


def on_collection(method: str, name: str, route: str, body: Any, wait: bool) -> Any:
    match method, route:
        case "GET", "":
            return client.get_collection(name)
        case "PATCH", "":
            return client.update_collection(name, metadata=models.UpdateCollection(**body).metadata)
        case "POST", "points/count":
            return client.count(name, exact=bool(models.CountRequest(**body).exact))
        case "POST", "points/scroll":
            scroll = models.ScrollRequest(**body)
            points, offset = client.scroll(
                name,
                limit=scroll.limit or 10,
                offset=scroll.offset,
                with_payload=scroll.with_payload is not False,
                with_vectors=scroll.with_vector or False,
            )
            return models.ScrollResult(points=points, next_page_offset=offset)
        case "POST", "points":
            asked = models.PointRequest(**body)
            return client.retrieve(name, asked.ids, asked.with_payload is not False, asked.with_vector or False)
        case "POST", "points/batch":
            operations = models.UpdateOperations(**body).operations
            if not wait:
                return [models.UpdateResult(status=models.UpdateStatus.ACKNOWLEDGED) for _ in operations]
            return client.batch_update_points(name, operations)
    raise UnknownRoute


def result(method: str, target: str, body: Any) -> Any:
    url = urlsplit(target)
    match method, [unquote(step) for step in url.path.split("/")[1:]]:
        case "GET", ["collections"]:
            return client.get_collections()
        case "PUT", ["collections", name]:
            config = models.CreateCollection(**body)
            return client.create_collection(name, config.vectors, config.sparse_vectors, metadata=config.metadata)
        case _, ["collections", name, *route] if client.collection_exists(name):
            return on_collection(method, name, "/".join(route), body, parse_qs(url.query).get("wait") == ["true"])
    raise UnknownRoute


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def handle_any(self) -> None:
        body = json.loads(self.rfile.read(int(self.headers.get("content-length", 0))) or "null")
        answer: dict[str, Any]
        try:
            with one_at_a_time:
                found = to_jsonable_python(result(self.command, self.path, body))
            status, answer = 200, {"status": "ok", "result": found}
        except UnknownRoute:
            status, answer = 404, {"status": {"error": "Not found"}}
        except (ValidationError, ValueError) as error:
            status, answer = 400, {"status": {"error": str(error)}}
        encoded = json.dumps(answer).encode()
        self.send_response(status)
        self.send_header("content-type", "application/json")
        self.send_header("content-length", str(len(encoded)))
        self.send_header("connection", "close")
        self.end_headers()
        self.wfile.write(encoded)

    do_GET = do_PUT = do_POST = do_PATCH = handle_any


ThreadingHTTPServer(("127.0.0.1", int(sys.argv[1])), Handler).serve_forever()
