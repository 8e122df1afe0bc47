<script lang="ts">
  import type { QueueRow } from "../api/generated";
  import { number } from "../lib/format";
  import { now } from "../lib/now";
  import { VIEWS, type View } from "./views";

  let { rows, chosen, onchoose }: { rows: QueueRow[]; chosen: View | null; onchoose: (view: View) => void } = $props();
</script>

<div role="group" aria-label="Show">
  {#each VIEWS as view (view.title)}
    {@const time = now()}
    {@const size = rows.filter((row) => view.holds(row, time)).length}
    <button aria-pressed={view === chosen} onclick={() => onchoose(view)}>
      <strong class={size > 0 ? view.tone : "soft"}>{number(size)}</strong>
      {view.title}
    </button>
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(118px, 1fr));
    gap: var(--s2);
  }
  button {
    flex-direction: column;
    align-items: flex-start;
    gap: 0;
    padding: var(--s2) 0 var(--s2) 10px;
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
