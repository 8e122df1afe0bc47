<script lang="ts">
  import { api } from "../api/commands";
  import type { OpenCase } from "../case/open-case.svelte";
  import Dialog from "../parts/Dialog.svelte";
  import TextField from "../parts/TextField.svelte";

  let { open, follows, onclose }: { open: OpenCase; follows: string | null; onclose: () => void } = $props();
  let how = $state("");
</script>

<Dialog
  title={follows ? "Call off this follow-up" : "Record a withdrawal"}
  action="Close the case"
  danger
  onsubmit={() => open.change((reference) => api.withdraw(reference, how))}
  {onclose}
>
  <p>
    Nothing is erased, and the case closes for good.
    {follows ? `Whatever ${follows} left to do is owed again.` : "Make sure that it was the person who withdrew."}
  </p>
  <TextField
    label={follows ? "Why" : "How and when the person withdrew"}
    hint="Stays on record, so leave out personal details."
    rows={3}
    required
    bind:value={how}
  />
</Dialog>
