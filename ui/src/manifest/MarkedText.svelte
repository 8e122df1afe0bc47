<script lang="ts">
  import type { GroupView } from "../api/generated";
  import Passage from "./Passage.svelte";

  let { group }: { group: GroupView } = $props();
</script>

<div class:caption={group.is_caption}>
  <Passage>
    {#each group.segments as { text, mark }, index (index)}
      {#if mark}<mark class={mark.certainty} title={mark.why}>{text}</mark>{:else}{text}{/if}
    {/each}
  </Passage>
</div>

<style>
  .caption {
    color: var(--soft-ink);
  }
  mark {
    padding: 1px 2px;
    border-radius: 3px;
    background: var(--match);
    color: inherit;
    font-weight: 560;
  }
  .possible {
    background: var(--caution-tint);
    text-decoration-line: underline;
    text-decoration-style: dashed;
    text-decoration-color: var(--caution);
    text-underline-offset: 3px;
  }
</style>
