<script lang="ts">
  import { api } from "../api/commands";
  import { REFUSALS, type Refusal } from "../api/generated";
  import type { OpenCase } from "../case/open-case.svelte";
  import Dialog from "../parts/Dialog.svelte";
  import Options from "../parts/Options.svelte";
  import TextField from "../parts/TextField.svelte";

  let { open, onclose }: { open: OpenCase; onclose: () => void } = $props();
  let ground = $state<Refusal>();
  let reasons = $state("");
  const options = REFUSALS.map(({ refusal, title }) => ({ value: refusal, title }));

  const refuse = (): Promise<unknown> =>
    open.change(async (reference) => ground && api.refuse(reference, ground, reasons));
</script>

<Dialog title="Refuse the request" action="Refuse and close" danger onsubmit={refuse} {onclose}>
  <p>
    Nothing is erased, and the case closes for good. The letter comes next. To keep only some records, retain them under
    an exception instead.
  </p>
  <Options legend="Ground" {options} bind:value={ground} />
  <TextField
    label="Reasons"
    hint="They go into the letter and stay on record, so write “you” and leave out personal details."
    rows={3}
    required
    bind:value={reasons}
  />
</Dialog>
