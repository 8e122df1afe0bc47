<script lang="ts">
  import type { Import } from "../api/generated";
  import { count } from "../lib/format";
  import Notice from "../parts/Notice.svelte";

  const MOST_NOTES = 5;

  let { found }: { found: Import } = $props();
  const { counts, notes, imported, problems } = $derived(found);
  const isAsking = $derived(problems.some(({ question }) => question));
</script>

{#if !isAsking}
  <Notice tone={imported ? "good" : counts.bad > 0 ? "caution" : "plain"}>
    {#if imported}
      <strong>{count(counts.new, "case was", "cases were")} opened.</strong>
    {:else}
      <strong>{counts.new > 0 ? count(counts.new, "new request") : "There is no new request"}.</strong>
    {/if}
    {#if counts.repeats > 0}{count(counts.repeats, "is", "are")} flagged as a possible repeat.{/if}
    {#if counts.skipped > 0}{count(counts.skipped, "is", "are")} known already, and left out.{/if}
    {#if counts.bad > 0}
      {count(counts.bad, "row")} cannot be read{imported ? " and got no case" : ""}. Correct the file and import it
      again; no row gets a second case.
    {/if}
  </Notice>
{/if}
{#snippet listed(notes: string[])}
  <ul class="soft">
    {#each notes as note, index (index)}<li class="verbatim">{note}</li>{/each}
  </ul>
{/snippet}
{#if notes.length > MOST_NOTES}
  <details>
    <summary>{count(notes.length, "note")} on what was left out</summary>
    {@render listed(notes)}
  </details>
{:else if notes.length > 0}
  {@render listed(notes)}
{/if}
