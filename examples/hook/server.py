"""A hook for Erasure Desk: the signed HTTP side of protocol version 1. Keep this file and replace backend.py.

Run it with: HOOK_SECRET=... python3 server.py DATABASE PORT
"""

import argparse
import hashlib
import hmac
import json
import os
import sqlite3
import time
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Lock

from backend import Backend, Json

VERSION = 1
WINDOW_SECONDS = 300
LARGEST_REQUEST = 64 << 20
SHORTEST_SECRET = 32


class Refusal(Exception):
    def __init__(self, status: HTTPStatus) -> None:
        self.status = status


class Hook(ThreadingHTTPServer):
    def __init__(self, port: int, secret: bytes, backend: Backend) -> None:
        super().__init__(("127.0.0.1", port), Handler)
        self.secret = secret
        self.backend = backend
        self.one_at_a_time = Lock()

    def sign(self, head: str, body: bytes) -> str:
        return "v1=" + hmac.new(self.secret, head.encode() + body, hashlib.sha256).hexdigest()

    def authenticate(self, timestamp: str, nonce: str, signature: str, body: bytes) -> None:
        expected = self.sign(f"request\n{timestamp}\n{nonce}\n", body)
        if not hmac.compare_digest(expected.encode(), signature.encode()):
            raise Refusal(HTTPStatus.UNAUTHORIZED)
        now, sent = time.time(), int(timestamp)
        if abs(now - sent) > WINDOW_SECONDS or not self.backend.is_new(nonce, now, until=sent + WINDOW_SECONDS):
            raise Refusal(HTTPStatus.UNAUTHORIZED)

    def perform(self, request: Json) -> Json:
        if request["version"] != VERSION:
            raise Refusal(HTTPStatus.BAD_REQUEST)
        match request["operation"]:
            case "places":
                return {"places": self.backend.places()}
            case "scan":
                return self.backend.scan(request["place"], request["sought"], request["cursor"], request["limit"])
            case "verify":
                return {"records": [self.backend.get(request["place"], key) for key in request["keys"]]}
            case "erase":
                return {"outcomes": self.backend.erase(request["place"], request["changes"])}
            case "reclaim":
                return {"bytes_gone": self.backend.reclaim()}
        raise Refusal(HTTPStatus.BAD_REQUEST)


class Handler(BaseHTTPRequestHandler):
    server: Hook
    timeout = 30

    def do_POST(self) -> None:
        # No answer or log line quotes the request: it names the person.
        timestamp, nonce, signature = (
            self.headers.get(f"Erasure-{h}", "") for h in ("Timestamp", "Nonce", "Signature")
        )
        try:
            body = self.read_body()
            with self.server.one_at_a_time:
                self.server.authenticate(timestamp, nonce, signature, body)
                answer = json.dumps(self.server.perform(json.loads(body))).encode()
        except Refusal as refusal:
            self.send_error(refusal.status)
        except (KeyError, TypeError, ValueError):
            self.send_error(HTTPStatus.BAD_REQUEST)
        except sqlite3.IntegrityError:
            self.send_error(HTTPStatus.CONFLICT)
        except sqlite3.Error:
            self.send_error(HTTPStatus.SERVICE_UNAVAILABLE)
        else:
            self.send_response(HTTPStatus.OK)
            self.send_header("Content-Type", "application/json")
            self.send_header("Content-Length", str(len(answer)))
            self.send_header("Erasure-Signature", self.server.sign(f"answer\n{nonce}\n", answer))
            self.end_headers()
            self.wfile.write(answer)

    def read_body(self) -> bytes:
        length = int(self.headers.get("Content-Length", ""))
        if not 0 <= length <= LARGEST_REQUEST:
            raise Refusal(HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
        return self.rfile.read(length)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("database", type=Path, help="a SQLite file, made if it is missing")
    parser.add_argument("port", type=int)
    arguments = parser.parse_args()
    secret = os.environ.get("HOOK_SECRET", "")
    if len(secret) < SHORTEST_SECRET:
        parser.error(f"set HOOK_SECRET to at least {SHORTEST_SECRET} characters, say from: openssl rand -hex 32")
    Hook(arguments.port, secret.encode(), Backend(arguments.database)).serve_forever()


if __name__ == "__main__":
    main()
