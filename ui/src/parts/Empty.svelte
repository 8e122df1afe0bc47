<script lang="ts">
  import type { Snippet } from "svelte";

  let { title, text, children }: { title: string; text: string; children?: Snippet } = $props();
</script>

<div class="card tight">
  <h2>{title}</h2>
  <p class="soft">{text}</p>
  {@render children?.()}
</div>

<style>
  div {
    align-items: center;
    padding: var(--s6) var(--s5);
    text-align: center;
  }
  p {
    max-width: 56ch;
  }
</style>
