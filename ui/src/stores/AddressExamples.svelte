<script lang="ts">
  const EXAMPLES = [
    ["SQLite", "sqlite:/srv/memory.db"],
    ["JSON Lines", "jsonl:/srv/memory.jsonl"],
    ["PostgreSQL", "postgres://user:password@host/database"],
    ["Redis", "redis://:password@host:6379"],
    ["FalkorDB", "falkor://host:6379"],
    ["Neo4j", "bolt://user:password@host:7687"],
    ["Chroma", "chroma+http://host:8000"],
    ["Qdrant server", "qdrant+http://host:6333"],
    ["Qdrant folder", "qdrant-local:/srv/qdrant"],
    ["Your own system", "hook+https://:secret@host/erasure"],
  ];
</script>

<details class="hint">
  <summary>What an address looks like</summary>
  <dl class="facts">
    {#each EXAMPLES as [kind, address] (kind)}
      <dt>{kind}</dt>
      <dd><code>{address}</code></dd>
    {/each}
  </dl>
</details>

<style>
  summary {
    line-height: 24px;
  }
  dl {
    row-gap: 2px;
  }
</style>
