<script lang="ts">
  import { count, isolated, list, moment, number } from "../../lib/format";
  import Dialog from "../../parts/Dialog.svelte";
  import Notice from "../../parts/Notice.svelte";
  import Figures from "../Figures.svelte";
  import NextStep from "../NextStep.svelte";
  import type { StepProps } from "../open-case.svelte";
  import Problems from "../Problems.svelte";
  import { changed, planSentence } from "../tally";
  import TallyTable from "../TallyTable.svelte";

  let { open, view, plan }: StepProps = $props();
  let confirming = $state(false);
  const begun = $derived(view.journal.length > 0);
  const records = $derived(plan ? changed(plan.total) : 0);
</script>

<NextStep
  {open}
  {view}
  title={begun
    ? "The erasure stopped part of the way"
    : records > 0 || !plan
      ? "Ready to erase"
      : "Nothing has to change"}
  text={begun
    ? "It carries on where it stopped."
    : `${plan ? planSentence(plan.total) : ""} A fresh search then checks the result.`}
>
  {#snippet actions()}
    {#if !begun}<button onclick={() => open.start("scan")}>Scan again</button>{/if}
    {#if begun || records === 0}
      <button class="primary" onclick={() => open.start("erase")}>{begun ? "Resume the erasure" : "Verify"}</button>
    {:else}
      <button class="primary" onclick={() => (confirming = true)}>Erase…</button>
    {/if}
  {/snippet}
</NextStep>
{#each view.journal as { store, done, waiting } (store)}
  <Notice tone={waiting > 0 ? "caution" : "good"}>
    <bdi>{store}</bdi>: {count(done, "change")} made, {number(waiting)} waiting.
  </Notice>
{/each}
{#if view.approval?.kind === "second-person"}
  <Notice tone="good">Approved by <bdi>{view.approval.by}</bdi> on {moment(view.approval.at)}.</Notice>
{/if}
<Problems summary={view.summary} />
{#if plan}<TallyTable stores={plan.stores} tense="planned" />{/if}

{#if confirming && plan}
  {@const touched = plan.stores.filter(({ layers }) => layers.some((layer) => changed(layer) > 0))}
  <Dialog
    title="Erase the data of {isolated(view.row.person ?? view.row.reference)}?"
    action="Erase {count(records, 'record')}"
    danger
    onsubmit={async () => void open.start("erase")}
    onclose={() => (confirming = false)}
  >
    <Figures stores={plan.stores} tense="planned" />
    <p>This changes {count(records, "record")} in {list(touched.map(({ store }) => isolated(store)))}.</p>
    <Notice tone="caution"><strong>It cannot be undone.</strong> Erasure Desk cannot put back what it erases.</Notice>
  </Dialog>
{/if}
