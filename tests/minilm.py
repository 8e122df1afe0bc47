"""all-MiniLM-L6-v2 through onnxruntime, as a reference that shares no model code with Erasure Desk.

Reads a JSON list of texts on stdin and writes a JSON list of vectors to stdout. The first run downloads the model.
"""

import json
import os
import shutil
import sys
import urllib.request
from pathlib import Path

import numpy as np
import onnxruntime
from tokenizers import Tokenizer

MODEL = "Xenova/all-MiniLM-L6-v2"
# The length that sentence-transformers and Chroma use for this model.
MOST_TOKENS = 256


def model_file(name: str) -> str:
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    path = cache / "erasure-desk/tools/minilm" / name
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        hub = (os.environ.get("HF_ENDPOINT") or "https://huggingface.co").rstrip("/")
        partial = path.with_suffix(f".{os.getpid()}")
        with urllib.request.urlopen(f"{hub}/{MODEL}/resolve/main/{name}", timeout=300) as answer:
            with partial.open("wb") as file:
                shutil.copyfileobj(answer, file)
            if answer.length:
                partial.unlink()
                sys.exit(f"The download of {name} broke off. Try again.")
        partial.replace(path)
    return str(path)


def embed(texts: list[str]) -> list[list[float]]:
    tokenizer = Tokenizer.from_file(model_file("tokenizer.json"))
    tokenizer.no_padding()
    tokenizer.enable_truncation(MOST_TOKENS)
    session = onnxruntime.InferenceSession(model_file("onnx/model.onnx"), providers=["CPUExecutionProvider"])
    vectors: list[list[float]] = []
    for text in texts:
        ids = np.array([tokenizer.encode(text).ids], dtype=np.int64)
        inputs = {"input_ids": ids, "attention_mask": np.ones_like(ids), "token_type_ids": np.zeros_like(ids)}
        mean = session.run(None, inputs)[0][0].mean(axis=0)
        vectors.append((mean / np.linalg.norm(mean)).tolist())
    return vectors


if __name__ == "__main__":
    json.dump(embed(json.load(sys.stdin.buffer)), sys.stdout)
