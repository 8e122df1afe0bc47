<!-- A record's text. A long one scrolls within its box, by keyboard too. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  let { element = $bindable(), children }: { element?: HTMLElement; children: Snippet } = $props();

  function reachable(box: HTMLElement): () => void {
    const observer = new ResizeObserver(() => {
      if (box.scrollHeight > box.clientHeight) box.tabIndex = 0;
    });
    observer.observe(box);
    return () => observer.disconnect();
  }
</script>

<p class="verbatim passage" bind:this={element} {@attach reachable}>{@render children()}</p>

<style>
  p {
    max-height: 320px;
    overflow-y: auto;
  }
</style>
