"""LangChain's two pgvector stores, and its Redis and SQLite model caches."""

import redis
from langchain_community.cache import RedisCache, SQLiteCache
from langchain_core.language_models import GenericFakeChatModel
from langchain_postgres import PGEngine, PGVector, PGVectorStore

from common import FILES, MEMORIES, OTHERS, PEOPLE, PORTS, pg, pg_url
from embedder import DIMENSIONS, Embeddings

pg("langchain").close()
URL = pg_url("langchain").replace("://", "+psycopg://")
engine = PGEngine.from_connection_string(URL)


def stores() -> tuple[PGVector, PGVectorStore]:
    older = PGVector(Embeddings(), connection=URL, collection_name="memories")
    return older, PGVectorStore.create_sync(engine, Embeddings(), "memories_v2")


def ask(number: int, answer: str) -> list[str]:
    """What a model that would say `answer` gives through each cache."""
    question = f"Fact {number} about {PEOPLE[MEMORIES[number]['owner']]}?"
    caches = RedisCache(redis.Redis("127.0.0.1", PORTS["redis"])), SQLiteCache(str(FILES / "llm_cache.db"))
    return [GenericFakeChatModel(messages=iter([answer]), cache=cache).invoke(question).content for cache in caches]


def fill() -> None:
    engine.init_vectorstore_table("memories_v2", DIMENSIONS)
    for store in stores():
        store.add_texts([m["text"] for m in MEMORIES], metadatas=[{"user_id": m["owner"]} for m in MEMORIES])
    for number, memory in enumerate(MEMORIES):
        ask(number, memory["text"])


def read() -> None:
    for store in stores():
        for person in OTHERS:
            found = store.similarity_search("x", k=100, filter={"user_id": person})
            assert len(found) == sum(memory["owner"] == person for memory in MEMORIES)
    unrelated = next(i for i, memory in enumerate(MEMORIES) if memory["owner"] in OTHERS and "keep" not in memory)
    assert ask(unrelated, "not cached") == [MEMORIES[unrelated]["text"]] * 2
