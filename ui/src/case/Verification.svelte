<script lang="ts">
  import type { CaseView } from "../api/generated";
  import { count, moment, sum } from "../lib/format";
  import { layerTitle } from "../lib/words";
  import TallyTable from "./TallyTable.svelte";

  let { view }: { view: CaseView } = $props();

  const left = (store: string, layer: string): number =>
    view.summary?.counts.find((found) => found.store === store && layerTitle(found.layer) === layer)?.records ?? 0;
</script>

{#if view.summary && view.verified_at}
  <section class="tight">
    <div>
      <h2>Verification</h2>
      <p class="soft">
        A fresh search on {moment(view.verified_at)} read
        {count(sum(view.summary.stores.map((store) => store.records_read)), "record")} in
        {count(view.summary.stores.length, "store")}.
      </p>
    </div>
    <TallyTable stores={view.done} tense="done" {left} />
  </section>
{/if}
