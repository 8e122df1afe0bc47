<script lang="ts">
  import { count, isolated, list, moment, number } from "../../lib/format";
  import Dialog from "../../parts/Dialog.svelte";
  import Notice from "../../parts/Notice.svelte";
  import Figures from "../Figures.svelte";
  import Journal from "../Journal.svelte";
  import NextStep from "../NextStep.svelte";
  import type { StepProps } from "../open-case.svelte";
  import Problems from "../Problems.svelte";
  import { changed, planSentence } from "../tally";
  import TallyTable from "../TallyTable.svelte";

  let { open, view, plan }: StepProps = $props();
  let confirming = $state(false);
  const begun = $derived(view.row.is_unfinished);
  const records = $derived(plan ? changed(plan.total) : 0);
  const words = $derived.by(() => {
    if (!begun) {
      const title = records > 0 || !plan ? "Ready to erase" : "Nothing has to change";
      return { title, text: `${plan ? planSentence(plan.total) : ""} A fresh search then checks the result.` };
    }
    const untouched = view.journal.every(({ done, is_in_doubt }) => done === 0 && !is_in_doubt);
    const why = view.trouble
      ? "Have the problem below mended first."
      : "It was interrupted, or runs in another program.";
    return {
      title: untouched ? "The erasure stopped before any change" : "The erasure stopped part of the way",
      text: `${why} Resuming is safe: no change is made twice.`,
    };
  });
</script>

<NextStep {open} {view} {...words}>
  {#snippet actions()}
    <button onclick={() => open.start("scan")}>{begun ? "Scan and decide again" : "Scan again"}</button>
    {#if begun || records === 0}
      <button class="primary" onclick={() => open.start("erase")}>{begun ? "Resume the erasure" : "Verify"}</button>
    {:else}
      <button class="primary" onclick={() => (confirming = true)}>Erase…</button>
    {/if}
  {/snippet}
</NextStep>
{#if view.approval?.kind === "second-person" && !begun}
  <Notice tone="good">Approved by <bdi>{view.approval.by}</bdi> on {moment(view.approval.at)}.</Notice>
{/if}
<Problems summary={view.summary} />
{#if view.journal.length > 0}
  <Journal journal={view.journal} />
{:else if plan}
  <TallyTable stores={plan.stores} tense="planned" />
{/if}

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
    <div>
      <p>This changes {count(records, "record")} in {count(touched.length, "store")}:</p>
      <ul>
        {#each touched as { store, layers } (store)}
          {@const parts = layers.filter((layer) => changed(layer) > 0)}
          <li>
            <strong><bdi>{store}</bdi></strong>:
            {list(parts.map((part) => `${number(changed(part))} in ${part.layer.toLowerCase()}`))}
          </li>
        {/each}
      </ul>
    </div>
    <Notice tone="caution"><strong>It cannot be undone.</strong> Erasure Desk cannot put back what it erases.</Notice>
  </Dialog>
{/if}

<style>
  ul {
    margin: var(--s1) 0 0;
    padding-left: var(--s5);
    list-style: disc;
  }
</style>
