<script lang="ts">
  import type { QueueCounts, QueueView } from "../api/generated";
  import { number } from "../lib/format";
  import { VIEWS } from "./views";

  let { counts, chosen, onchoose }: { counts: QueueCounts; chosen: QueueView; onchoose: (view: QueueView) => void } =
    $props();
</script>

<div role="group" aria-label="Show">
  {#each VIEWS as { view, title, tone } (view)}
    <button aria-pressed={view === chosen} onclick={() => onchoose(view)}>
      <strong class={counts[view] > 0 ? tone : "soft"}>{number(counts[view])}</strong>
      {title}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: var(--s2);
  }
  button {
    flex: 1 1 100px;
    flex-direction: column;
    align-items: flex-start;
    gap: 0;
    padding: var(--s2) 10px;
    border-radius: var(--radius-large);
    font-size: var(--text-small);
    white-space: nowrap;
  }
  button[aria-pressed="false"] {
    border-color: var(--line);
  }
  strong {
    font-size: var(--text-title);
    line-height: 1.25;
  }
  .danger {
    color: var(--danger);
  }
  .caution {
    color: var(--caution);
  }
</style>
