<script lang="ts">
  import type { Import } from "../api/generated";
  import { number } from "../lib/format";
  import Pager from "../parts/Pager.svelte";

  const PAGE = 10;

  let { found }: { found: Import } = $props();
  const rows = $derived(found.problems.filter(({ question }) => !question));
  let offset = $state(0);
</script>

{#if rows.length > 0}
  <div class="sheet">
    <table aria-label="Rows that cannot be read">
      <thead><tr><th>Cannot be read</th><th>Why</th></tr></thead>
      <tbody>
        {#each rows.slice(offset, offset + PAGE) as { place, cause }, index (index)}
          <tr><th scope="row">{place}</th><td class="verbatim">{cause}</td></tr>
        {/each}
      </tbody>
    </table>
  </div>
  <Pager bind:offset size={PAGE} total={rows.length} label="Pages of bad rows" />
  {#if rows.length < found.counts.bad}
    <p class="hint">These are the first {number(rows.length)} of {number(found.counts.bad)}.</p>
  {/if}
{/if}

<style>
  tbody th {
    width: 20%;
    color: var(--danger);
    font-weight: 600;
  }
</style>
