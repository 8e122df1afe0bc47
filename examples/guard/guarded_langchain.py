"""The guard before any LangChain vector store."""

from collections.abc import Sequence

from langchain_core.documents import Document
from langchain_core.vectorstores import VectorStore

from erasure_guard import Guard


def add_documents(
    store: VectorStore, guard: Guard, documents: Sequence[Document], owner_field: str = "user_id"
) -> list[str]:
    """As `store.add_documents`, without what the guard rejects. The embedder sees only what is stored."""
    owners = [document.metadata.get(owner_field) for document in documents]
    texts = guard.check(
        [(it.page_content, None if owner is None else str(owner)) for it, owner in zip(documents, owners, strict=True)]
    )
    kept = [
        document.model_copy(update={"page_content": text})
        for document, text in zip(documents, texts, strict=True)
        if text is not None and guard.allows({"id": document.id, "metadata": document.metadata})
    ]
    return store.add_documents(kept) if kept else []
