<script lang="ts">
  import { api } from "../../api/commands";
  import { count } from "../../lib/format";
  import { Query } from "../../lib/query.svelte";
  import Dialog from "../../parts/Dialog.svelte";
  import Loaded from "../../parts/Loaded.svelte";
  import ManualTask from "../ManualTask.svelte";
  import NextStep from "../NextStep.svelte";
  import type { StepProps } from "../open-case.svelte";
  import Problems from "../Problems.svelte";
  import Reclaim from "../Reclaim.svelte";
  import StatementView from "../StatementView.svelte";
  import Verification from "../Verification.svelte";

  let { open, view }: StepProps = $props();
  let confirming = $state(false);
  const tasksLeft = $derived(view.tasks.filter((task) => !task.attestation).length);
  const preview = new Query(async () => (tasksLeft > 0 || !view.subject ? null : api.statement(view.row.reference)));
</script>

<NextStep
  {open}
  {view}
  title={tasksLeft > 0 ? `${count(tasksLeft, "task is", "tasks are")} left to do by hand` : "Ready to certify"}
  text={tasksLeft > 0
    ? "Erase the person in each system below, then mark it as done."
    : "Read the preview below, then sign it."}
>
  {#snippet actions()}
    <button onclick={() => open.start("verify")}>Verify again</button>
    {#if tasksLeft === 0}<button class="primary" onclick={() => (confirming = true)}>Sign and close…</button>{/if}
  {/snippet}
</NextStep>
<Problems summary={view.summary} />
{#each view.tasks as task (task.store)}<ManualTask {open} {task} />{/each}
{#if view.summary}<Verification {view} />{/if}
{#if view.done.length > 0}<Reclaim {open} {view} />{/if}
<Loaded query={preview}>
  {#snippet children(statement)}
    {#if statement}<StatementView {statement} title="What the certificate will say" />{/if}
  {/snippet}
</Loaded>

{#if confirming}
  <Dialog
    title="Sign the certificate and close the case?"
    action="Sign and close"
    onsubmit={() => open.change(api.certify)}
    onclose={() => (confirming = false)}
  >
    <p>
      Closing removes the person’s name, contact details and records from Erasure Desk, and cannot be undone.
      <strong>Only what your reply and any notices need is kept, until you send them under Letters.</strong>
    </p>
    {#if preview.value?.exceptions.length}
      <p>The person’s identifiers also stay while an exception stands, so that its records can be found again.</p>
    {/if}
    <p>From then on the case goes by its reference, {view.row.reference}.</p>
  </Dialog>
{/if}
