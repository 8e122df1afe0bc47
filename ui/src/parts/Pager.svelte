<script lang="ts">
  import { number } from "../lib/format";

  let {
    offset = $bindable(),
    size,
    total,
    label = "Pages",
  }: { offset: number; size: number; total: number; label?: string } = $props();
  let nav = $state<HTMLElement>();

  // A list can shrink under its last page.
  $effect(() => {
    if (offset > 0 && offset >= total) offset = Math.max(0, Math.ceil(total / size) - 1) * size;
  });

  function turn(by: number): void {
    offset += by;
    nav?.previousElementSibling?.scrollIntoView();
  }
</script>

{#if total > size}
  <nav class="row" aria-label={label} bind:this={nav}>
    <span class="grow soft" role="status">
      {number(offset + 1)} to {number(Math.min(offset + size, total))} of {number(total)}
    </span>
    <button disabled={offset === 0} onclick={() => turn(-size)}>Previous</button>
    <button disabled={offset + size >= total} onclick={() => turn(size)}>Next</button>
  </nav>
{/if}
