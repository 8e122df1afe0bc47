<script lang="ts">
  import { api } from "../../api/commands";
  import { isShortcut } from "../../lib/focus";
  import Review from "../../review/Review.svelte";
  import Dialog from "../../parts/Dialog.svelte";
  import TextField from "../../parts/TextField.svelte";
  import NextStep from "../NextStep.svelte";
  import type { StepProps } from "../open-case.svelte";
  import Problems from "../Problems.svelte";
  import { planSentence } from "../tally";
  import TallyTable from "../TallyTable.svelte";

  let { open, view, plan }: StepProps = $props();
  let sendingBack = $state(false);
  let comment = $state("");

  function approve(): void {
    if (plan) void open.act((reference) => api.approve(reference, plan.digest));
  }

  /** The redaction that has the focus, or else the first. */
  function edit(): void {
    const within = document.activeElement?.closest("article") ?? document;
    within.querySelector<HTMLElement>("[data-adjust]")?.click();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (view.waits_because || !isShortcut(event)) return;
    const key = event.key.toLowerCase();
    if (key === "a") approve();
    else if (key === "e") edit();
    else if (key === "s") sendingBack = true;
    else return;
    event.preventDefault();
  }
</script>

<!-- The keys work only while the focus is within the review. -->
<div class="stack" role="presentation" tabindex="-1" {onkeydown}>
  <NextStep
    {open}
    {view}
    title={view.waits_because ? "Waiting for approval" : "Review the plan"}
    text={plan ? planSentence(plan.total) : ""}
  >
    {#snippet actions()}
      {#if plan && plan.total.redacted > 0}
        <button aria-keyshortcuts="E" onclick={edit}>Edit <kbd aria-hidden="true">E</kbd></button>
      {/if}
      <button aria-keyshortcuts="S" onclick={() => (sendingBack = true)}>
        Send back… <kbd aria-hidden="true">S</kbd>
      </button>
      <button class="primary" aria-keyshortcuts="A" onclick={approve}>Approve <kbd aria-hidden="true">A</kbd></button>
    {/snippet}
  </NextStep>
  <Problems summary={view.summary} />
  {#if plan}
    <Review {open} {view} />
    <h2>The whole plan</h2>
    <TallyTable stores={plan.stores} tense="planned" />
  {/if}
</div>

{#if sendingBack}
  <Dialog
    title="Send the plan back"
    action="Send back"
    onsubmit={() => open.change((reference) => api.sendBack(reference, comment))}
    onclose={() => (sendingBack = false)}
  >
    <TextField
      label="What should change"
      hint="The handler sees this. Ctrl+Enter sends it."
      rows={4}
      required
      bind:value={comment}
    />
  </Dialog>
{/if}
