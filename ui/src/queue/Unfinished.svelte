<!-- After a crash or a failure, the first thing that an operator sees is the offer to carry on. -->
<script lang="ts">
  import type { QueueRow } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { count } from "../lib/format";
  import { jobs } from "../lib/jobs.svelte";
  import Notice from "../parts/Notice.svelte";

  let { rows }: { rows: QueueRow[] } = $props();
  const unfinished = $derived(rows.filter((row) => row.is_unfinished && row.is_mine && !jobs.has(row.reference)));
</script>

{#each unfinished.slice(0, 1) as { reference, person } (reference)}
  <Notice tone="caution">
    <div class="row">
      <p class="grow">
        <strong>The erasure for <bdi>{person ?? reference}</bdi> is not finished.</strong>
        It can carry on from where it stopped.
        {#if unfinished.length > 1}{count(unfinished.length - 1, "other is", "others are")} waiting too.{/if}
      </p>
      <button onclick={() => app.openCase(reference)}>Carry on…</button>
    </div>
  </Notice>
{/each}

<style>
  .row {
    align-items: start;
  }
</style>
