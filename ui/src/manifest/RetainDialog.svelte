<script lang="ts">
  import { untrack } from "svelte";
  import { EXCEPTIONS, type Decision } from "../api/generated";
  import { fieldTime } from "../lib/format";
  import Dialog from "../parts/Dialog.svelte";
  import Options from "../parts/Options.svelte";
  import TextField from "../parts/TextField.svelte";

  const YEAR_MS = 365 * 24 * 60 * 60 * 1000;

  let {
    earlier,
    ondecide,
    onclose,
  }: { earlier: Decision | null; ondecide: (decision: Decision) => Promise<unknown>; onclose: () => void } = $props();
  const kept = untrack(() => (earlier?.choice === "retain" ? earlier : null));
  let exception = $state(kept?.exception);
  let reason = $state(kept?.reason ?? "");
  let review_on = $state(kept?.review_on ?? fieldTime(new Date(Date.now() + YEAR_MS)).slice(0, 10));

  const options = EXCEPTIONS.map(({ exception, article, title }) => ({
    value: exception,
    title: `${article}: ${title}`,
  }));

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
    hint="When to ask again whether they are still needed."
    required
    bind:value={review_on}
  />
</Dialog>
