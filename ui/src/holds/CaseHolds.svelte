<!-- The holds that bear on a case, from its first step on. -->
<script lang="ts">
  import { api } from "../api/commands";
  import type { CaseView } from "../api/generated";
  import type { OpenCase } from "../case/open-case.svelte";
  import { app } from "../lib/app.svelte";
  import { moment } from "../lib/format";
  import { Query } from "../lib/query.svelte";
  import Dialog from "../parts/Dialog.svelte";
  import Notice from "../parts/Notice.svelte";
  import HeldFindings from "./HeldFindings.svelte";
  import ReleaseHold from "./ReleaseHold.svelte";

  let { open, view }: { open: OpenCase; view: CaseView } = $props();
  const holds = new Query(async () => (view.holds.length > 0 ? api.holds() : []));
  let replanning = $state(false);
</script>

{#each view.holds as { hold, effect, stops_next_step, is_on_person, groups } (hold)}
  {@const placed = holds.value?.find((known) => known.hold === hold)?.placed}
  <Notice tone="caution">
    <div class="row">
      <div class="grow">
        <strong>{stops_next_step ? `Legal hold ${hold}` : effect}</strong>
        {#if placed}
          <p>
            Placed by <bdi>{placed.by}</bdi> on {moment(placed.at)}{#if placed.reason}: <bdi>{placed.reason}</bdi>{/if}
          </p>
        {/if}
        {#if groups.length > 0 && view.subject}<HeldFindings reference={open.reference} ids={groups} />{/if}
      </div>
      {#if stops_next_step && !is_on_person && view.row.stage === "erase" && app.can("handle")}
        <button onclick={() => (replanning = true)}>Change the plan…</button>
      {/if}
      <ReleaseHold {hold} onreleased={() => open.change(async () => {})} />
    </div>
  </Notice>
{/each}

{#if replanning}
  <Dialog
    title="Plan around the hold?"
    action="Scan again"
    onsubmit={async () => void open.start("scan")}
    onclose={() => (replanning = false)}
  >
    <p>
      After a new scan you can retain the held records under an exception, and erase the rest now. Your other decisions
      are kept, but the plan has to be approved again.
    </p>
  </Dialog>
{/if}
