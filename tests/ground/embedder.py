"""A deterministic bag of words, so that any vector can be checked against its text. Run, it serves OpenAI's route."""

import hashlib
import json
import re
import sys
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import numpy as np

DIMENSIONS = 64


def embed(text: str) -> list[float]:
    words = re.findall(r"\w+", text.lower())
    seeds = [int.from_bytes(hashlib.md5(word.encode()).digest()[:8], "big") for word in words]
    vector = np.sum([np.random.default_rng(seed).standard_normal(DIMENSIONS) for seed in seeds or [0]], axis=0)
    return [float(x) for x in (vector / np.linalg.norm(vector)).astype("<f4")]


class Embeddings:
    """The embedding as LangChain and LangGraph call it."""

    def embed_query(self, text: str) -> list[float]:
        return embed(text)

    def embed_documents(self, texts: list[str]) -> list[list[float]]:
        return [embed(text) for text in texts]

    async def aembed_query(self, text: str) -> list[float]:
        return embed(text)

    async def aembed_documents(self, texts: list[str]) -> list[list[float]]:
        return self.embed_documents(texts)

    __call__ = embed_documents


class Handler(BaseHTTPRequestHandler):
    embed = staticmethod(embed)

    def log_request(self, *_: object) -> None:
        pass

    def do_POST(self) -> None:
        if self.path != "/v1/embeddings":
            self.send_error(404)
            return
        asked = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        texts = [asked["input"]] if isinstance(asked["input"], str) else asked["input"]
        data = [{"object": "embedding", "index": i, "embedding": self.embed(text)} for i, text in enumerate(texts)]
        body = json.dumps({"object": "list", "model": asked["model"], "data": data}).encode()
        self.send_response(200)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)


if __name__ == "__main__":
    ThreadingHTTPServer(("127.0.0.1", int(sys.argv[1])), Handler).serve_forever()
