"""Graphiti on FalkorDB, through its own add_episode, with a scripted language model."""

import asyncio
from datetime import UTC, datetime
from typing import Any

from graphiti_core import Graphiti
from graphiti_core.cross_encoder.client import CrossEncoderClient
from graphiti_core.driver.falkordb_driver import FalkorDriver
from graphiti_core.edges import EntityEdge
from graphiti_core.embedder.client import EmbedderClient
from graphiti_core.llm_client.client import LLMClient
from graphiti_core.nodes import EntityNode, EpisodicNode

from common import MEMORIES, PEOPLE, PORTS, SUBJECT, note_trace
from embedder import embed

ENTITIES = sorted({entity for memory in MEMORIES for entity in memory["entities"]})


class Scripted(LLMClient):
    memory: dict[str, Any]

    async def _generate_response(self, messages: Any, response_model: Any = None, *_: Any, **__: Any) -> Any:
        kind = response_model.__name__
        if kind == "SummarizedEntities":
            shown = [memory for memory in MEMORIES if memory["text"] in messages[-1].content]
            summaries = {name: ". ".join(m["text"] for m in shown if name in m["entities"]) for name in ENTITIES}
            return {"summaries": [{"name": name, "summary": text} for name, text in summaries.items() if text]}
        first, *rest = entities = self.memory["entities"]
        edge = {"source_entity_name": first, "relation_type": "CONCERNS", "fact": self.memory["text"]}
        return {
            "ExtractedEntities": {"extracted_entities": [{"name": name, "entity_type_id": 0} for name in entities]},
            "ExtractedEdges": {"edges": [{**edge, "target_entity_name": name} for name in rest]},
            "NodeResolutions": {"entity_resolutions": []},
            "EdgeTimestamps": {},
            "EdgeDuplicate": {"duplicate_facts": [], "contradicted_facts": []},
        }[kind]


class Embedder(EmbedderClient):
    async def create(self, input_data: Any) -> list[float]:
        return embed(input_data if isinstance(input_data, str) else input_data[0])

    async def create_batch(self, texts: list[str]) -> list[list[float]]:
        return [embed(text) for text in texts]


class Ranker(CrossEncoderClient):
    async def rank(self, query: str, passages: list[str]) -> list[tuple[str, float]]:
        return [(passage, 1.0) for passage in passages]


async def connect() -> Graphiti:
    driver = FalkorDriver("127.0.0.1", PORTS["falkor"], database="team")
    graph = Graphiti(graph_driver=driver, llm_client=Scripted(None), embedder=Embedder(), cross_encoder=Ranker())
    await graph.build_indices_and_constraints()
    return graph


async def add_episodes() -> None:
    graph = await connect()
    for i, memory in enumerate(MEMORIES):
        graph.llm_client.memory = memory
        said, source = f"{PEOPLE[memory['owner']]}: {memory['text']}", f"chat {memory['owner']}"
        added = await graph.add_episode(f"n{i}", said, source, datetime.now(UTC), group_id="team")
        if memory["owner"] == SUBJECT:
            note_trace(added.episode.uuid)


async def list_everything() -> None:
    graph = await connect()
    for kind in EpisodicNode, EntityNode, EntityEdge:
        assert await kind.get_by_group_ids(graph.driver, ["team"])


def fill() -> None:
    asyncio.run(add_episodes())


def read() -> None:
    asyncio.run(list_everything())
