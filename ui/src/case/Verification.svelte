<script lang="ts">
  import type { CaseView } from "../api/generated";
  import { count, moment, sum } from "../lib/format";
  import { layerTitle } from "../lib/words";
  import TallyTable from "./TallyTable.svelte";

  let { view }: { view: CaseView } = $props();

  /** Of a store that was not read to the end, nothing is known. */
  function left(store: string, layer: string): number | null {
    if (!view.summary || view.summary.problems.some((problem) => problem.store === store)) return null;
    return (
      view.summary.counts.find((found) => found.store === store && layerTitle(found.layer) === layer)?.records ?? 0
    );
  }
</script>

<section class="tight">
  <div>
    <h2>Verification</h2>
    <p class="soft">
      {#if view.summary}
        A fresh search on {moment(view.summary.at)} read
        {count(sum(view.summary.stores.map((store) => store.records_read)), "record")} in
        {count(view.summary.stores.length, "store")}{view.summary.problems.length > 0 ? ", but not everything" : ""}.
      {:else}
        No search has finished since the erasure.
      {/if}
    </p>
  </div>
  <TallyTable stores={view.done} tense="done" {left} />
</section>
