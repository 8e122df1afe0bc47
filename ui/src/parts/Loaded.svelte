<script lang="ts" generics="T">
  import type { Snippet } from "svelte";
  import type { Query } from "../lib/query.svelte";
  import Failed from "./Failed.svelte";

  let { query, children }: { query: Query<T>; children: Snippet<[T]> } = $props();
</script>

{#if query.failure}
  <Failed failure={query.failure} />
  <p><button onclick={query.reload}>Try again</button></p>
{:else if query.value === undefined}
  <p class="loading soft" role="status">Loading…</p>
{:else}
  {@render children(query.value)}
{/if}

<style>
  /* Most reads end before this shows, which saves a flicker. */
  .loading {
    padding: var(--s5);
    text-align: center;
    animation: appear 0.3s step-end;
  }
  @keyframes appear {
    from {
      visibility: hidden;
    }
  }
</style>
