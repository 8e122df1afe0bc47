<script lang="ts">
  import { api } from "../api/commands";
  import type { CaseView } from "../api/generated";
  import type { OpenCase } from "../case/open-case.svelte";
  import LetterDialog from "../letters/LetterDialog.svelte";
  import { day } from "../lib/format";
  import Dialog from "../parts/Dialog.svelte";
  import TextField from "../parts/TextField.svelte";

  let { open, view }: { open: OpenCase; view: CaseView } = $props();
  const { proof_asked: asked, proof_received: arrived } = $derived(view.inquiry);
  let dialog = $state<"doubt" | "letter" | "arrival" | null>(null);
  let doubt = $state("");
  let on = $state("");

  function show(which: typeof dialog): void {
    [dialog, on] = [which, arrived ?? view.deadline.today];
  }
</script>

{#snippet dayField(label: string)}
  <TextField {label} type="date" min={asked ?? view.row.received} max={view.deadline.today} required bind:value={on} />
{/snippet}

<section class="card row">
  <div class="grow">
    <h2>{asked ? "More proof was asked for" : "In doubt?"}</h2>
    {#if asked}
      <p class="soft">Asked on {day(asked)}. {arrived ? `It arrived on ${day(arrived)}.` : "It has not arrived."}</p>
      <p class="verbatim">{view.inquiry.doubt}</p>
    {:else}
      <p class="soft">Ask for more only if you have reasonable doubt. Routine demands for ID have been fined.</p>
    {/if}
  </div>
  {#if !asked}
    <button onclick={() => show("doubt")}>Ask for more proof…</button>
  {:else}
    {#if !arrived}<button onclick={() => show("letter")}>Write the letter…</button>{/if}
    <button onclick={() => show("arrival")}>{arrived ? "Correct the day…" : "The proof arrived…"}</button>
  {/if}
</section>

{#if dialog === "doubt"}
  <Dialog
    title="Ask for more proof"
    action="Record and write the letter"
    onsubmit={() => open.change((reference) => api.askForProof(reference, doubt, on))}
    onclose={() => show(asked ? "letter" : null)}
  >
    <p class="soft">Ask promptly, and for no more than you need. Keep working to the due date.</p>
    <TextField label="Why do you doubt who is asking?" rows={3} required bind:value={doubt} />
    {@render dayField("Asked on")}
  </Dialog>
{:else if dialog === "arrival"}
  <Dialog
    title="The proof arrived"
    action="Record the day"
    onsubmit={() => open.change((reference) => api.proofArrived(reference, on))}
    onclose={() => show(null)}
  >
    <p class="soft">If it is a document, look at it and then destroy it. Keep no copy, here or elsewhere.</p>
    {@render dayField("Arrived on")}
  </Dialog>
{:else if dialog === "letter"}
  <LetterDialog reference={open.reference} kind="identity-request" onclose={() => show(null)} />
{/if}
