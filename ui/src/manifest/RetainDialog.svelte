<script lang="ts">
  import { untrack } from "svelte";
  import { EXCEPTIONS, type Decision } from "../api/generated";
  import { caseOnScreen } from "../case/open-case.svelte";
  import { inAYear } from "../endings/words";
  import Dialog from "../parts/Dialog.svelte";
  import Options from "../parts/Options.svelte";
  import TextField from "../parts/TextField.svelte";

  let {
    earlier,
    ondecide,
    onclose,
  }: { earlier: Decision | null; ondecide: (decision: Decision) => Promise<unknown>; onclose: () => void } = $props();
  const kept = untrack(() => (earlier?.choice === "retain" ? earlier : null));
  let exception = $state(kept?.exception);
  let reason = $state(kept?.reason ?? "");
  let review_on = $state(kept?.review_on ?? inAYear());

  const allowed = caseOnScreen().snapshot.value?.view.exceptions ?? [];
  const options = EXCEPTIONS.filter(({ exception }) => allowed.includes(exception)).map(
    ({ exception, article, title }) => ({
      value: exception,
      title: `${article}: ${title}`,
    }),
  );

  async function retain(): Promise<void> {
    if (exception) await ondecide({ choice: "retain", exception, reason, review_on });
  }
</script>

<Dialog title="Retain under a legal exception" action="Retain" onsubmit={retain} {onclose}>
  <p class="soft">The records stay as they are, and the certificate says that the erasure was partial.</p>
  <Options legend="Exception" {options} bind:value={exception} />
  <TextField
    label="Reason"
    hint="Printed on the certificate, so do not name the person."
    rows={2}
    required
    bind:value={reason}
  />
  <TextField
    label="Review on"
    type="date"
    hint="The case returns to the queue on this day."
    required
    bind:value={review_on}
  />
</Dialog>
