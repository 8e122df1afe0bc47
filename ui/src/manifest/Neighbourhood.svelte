<!-- The edges that were found, fanned out from the node that most of them share, with what goes and what stays. -->
<script lang="ts">
  import { api } from "../api/commands";
  import type { GraphEdge, GraphNode } from "../api/generated";
  import type { OpenCase } from "../case/open-case.svelte";
  import { count } from "../lib/format";
  import { Query } from "../lib/query.svelte";
  import Loaded from "../parts/Loaded.svelte";

  interface Fan {
    store: string;
    hub: GraphNode;
    edges: GraphEdge[];
  }

  let { open }: { open: OpenCase } = $props();
  const graph = new Query(() => {
    // Every change to the case brings a new snapshot.
    void open.snapshot.value;
    return api.neighbourhood(open.reference);
  });

  function fans(edges: GraphEdge[]): Fan[] {
    const candidates = edges.flatMap(({ store, from, to }) =>
      [from, to].map((hub) => ({
        store,
        hub,
        edges: edges.filter((it) => it.store === store && [it.from.title, it.to.title].includes(hub.title)),
      })),
    );
    const [widest] = candidates.sort((a, b) => b.edges.length - a.edges.length);
    return widest ? [widest, ...fans(edges.filter((edge) => !widest.edges.includes(edge)))] : [];
  }
</script>

{#snippet node({ title, prospect }: GraphNode)}
  <p class="node {prospect}"><bdi>{title}</bdi> <span>({prospect})</span></p>
{/snippet}

<Loaded query={graph}>
  {#snippet children({ edges, more })}
    {#each fans(edges) as { store, hub, edges: spokes }, index (index)}
      <div class="fan">
        <div class="hub">
          {@render node(hub)}
          <p class="hint">in <bdi>{store}</bdi></p>
        </div>
        <ul class="bare">
          {#each spokes as edge, index (index)}
            {@const outward = edge.from.title === hub.title}
            <li>
              <p class="edge {edge.prospect}" class:outward>
                <span class="unseen">{outward ? "Outgoing" : "Incoming"} edge:</span>
                <bdi>{edge.label}</bdi> <span>({edge.prospect})</span>
              </p>
              {@render node(outward ? edge.to : edge.from)}
            </li>
          {/each}
        </ul>
      </div>
    {:else}
      <p class="soft">These edges do not say which nodes they join, so they cannot be drawn. They are listed below.</p>
    {/each}
    {#if more > 0}<p class="hint">{count(more, "more edge is", "more edges are")} listed below.</p>{/if}
  {/snippet}
</Loaded>

<style>
  .fan {
    display: grid;
    grid-template-columns: 1fr 3fr;
    align-items: center;
    padding-block: var(--s2);
  }
  .hub {
    padding-top: 1.4em;
    text-align: center;
  }
  ul {
    border-left: 2px solid var(--edge);
  }
  li {
    display: grid;
    grid-template-columns: 3fr 2fr;
    align-items: center;
    padding-block: var(--s1);
  }
  p {
    min-width: 0;
    overflow-wrap: anywhere;
  }
  span {
    font-size: var(--text-small);
    font-weight: 650;
    white-space: nowrap;
  }
  .node {
    padding: 6px var(--s3);
    border: 1.5px solid var(--tone);
    border-radius: 16px;
    background: var(--tint);
  }
  .edge {
    position: relative;
    margin-bottom: 1.4em;
    padding-inline: var(--s4);
    border-bottom: 2px solid var(--tone);
    font-size: var(--text-small);
    text-align: center;
  }
  .edge::after {
    position: absolute;
    bottom: -6px;
    left: -8px;
    border: solid transparent;
    border-width: 5px 8px;
    border-right-color: var(--tone);
    content: "";
  }
  .outward::after {
    right: -8px;
    left: auto;
    rotate: 180deg;
  }
  .stays {
    --tone: var(--soft-ink);
    --tint: var(--paper);
  }
  .changes {
    --tone: var(--accent);
    --tint: var(--accent-tint);
  }
  .undecided {
    --tone: var(--caution);
    --tint: var(--caution-tint);
  }
  .goes {
    --tone: var(--danger);
    --tint: var(--danger-tint);
  }
  .node.goes {
    border-style: dashed;
  }
  .edge.goes {
    border-bottom-style: dashed;
  }
  p > span {
    color: var(--tone);
  }
</style>
