<script lang="ts">
  import type { Stage } from "../api/generated";
  import { entries, STAGES } from "../lib/words";
  import Icon from "../parts/Icon.svelte";

  let { stage }: { stage: Stage } = $props();
  const stages = entries(STAGES);
  const at = $derived(stages.findIndex(([known]) => known === stage));
</script>

<ol class="bare" aria-label="Steps">
  {#each stages.slice(0, -1) as [known, { step }], index (known)}
    <li class:done={index < at} aria-current={index === at ? "step" : undefined}>
      <span class="dot">
        {#if index < at}<Icon name="check" size={12} /><span class="unseen">Done:</span>{:else}{index + 1}{/if}
      </span>
      {step}
    </li>
  {/each}
</ol>

<style>
  ol {
    display: flex;
    flex-wrap: wrap;
    gap: var(--s2);
    color: var(--soft-ink);
    font-size: var(--text-small);
  }
  li {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  li:not(:last-child) {
    flex: auto;
  }
  li:not(:last-child)::after {
    content: "";
    flex: 1;
    border-top: 1.5px solid var(--line);
  }
  li.done::after {
    border-color: var(--accent);
  }
  .dot {
    display: grid;
    place-items: center;
    width: 20px;
    height: 20px;
    border: 1px solid var(--edge);
    border-radius: 50%;
    font-size: 11px;
  }
  .done .dot {
    border-color: transparent;
    background: var(--accent-tint);
    color: var(--accent);
  }
  [aria-current] {
    color: var(--ink);
    font-weight: 650;
  }
  [aria-current] .dot {
    border-color: transparent;
    background: var(--accent);
    color: var(--on-accent);
  }
</style>
