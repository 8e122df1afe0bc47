<script lang="ts">
  import { api } from "../api/commands";
  import type { Task } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { day, isolated } from "../lib/format";
  import Badge from "../parts/Badge.svelte";
  import Dialog from "../parts/Dialog.svelte";
  import TextField from "../parts/TextField.svelte";
  import type { OpenCase } from "./open-case.svelte";

  let { open, task }: { open: OpenCase; task: Task } = $props();
  let attesting = $state(false);
  let note = $state("");
</script>

<section class="card row task">
  <div class="grow">
    <h3>By hand: <bdi>{task.store}</bdi></h3>
    <p class="verbatim">{task.instructions}</p>
    {#if task.attestation}
      {@const { by, on, note } = task.attestation}
      <p class="hint"><bdi>{by}</bdi>, {day(on)}: <bdi>{note}</bdi></p>
    {/if}
  </div>
  {#if task.attestation}
    <Badge tone="good" icon="check">Done</Badge>
  {:else if app.can("handle")}
    <button class="primary" onclick={() => (attesting = true)}>Mark as done…</button>
  {/if}
</section>

{#if attesting}
  <Dialog
    title="Confirm the erasure in {isolated(task.store)}"
    action="I confirm that this was done"
    onsubmit={() => open.change((reference) => api.attest(reference, task.store, note))}
    onclose={() => (attesting = false)}
  >
    <p>Erasure Desk cannot see into this system. The certificate will say that it rests on your word.</p>
    <TextField
      label="What was done"
      hint="Kept until the case closes. The certificate gives your name and the day."
      rows={3}
      required
      bind:value={note}
    />
  </Dialog>
{/if}
