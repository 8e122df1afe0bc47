<script lang="ts">
  import { api } from "../api/commands";
  import { app } from "../lib/app.svelte";
  import Dialog from "../parts/Dialog.svelte";
  import TextField from "../parts/TextField.svelte";

  let { hold, onreleased }: { hold: string; onreleased: () => Promise<void> } = $props();
  let releasing = $state(false);
  let reason = $state("");
</script>

{#if app.can("release-hold")}<button onclick={() => (releasing = true)}>Release…</button>{/if}

{#if releasing}
  <Dialog
    title="Release legal hold {hold}?"
    action="Release the hold"
    onsubmit={() => api.releaseHold(hold, reason).then(onreleased)}
    onclose={() => (releasing = false)}
  >
    <p>What it protects can then be erased. Nothing is erased until someone carries a case on.</p>
    <TextField
      label="Why it is no longer needed"
      hint="Stays on record. A held person’s identifiers are removed."
      rows={3}
      required
      bind:value={reason}
    />
  </Dialog>
{/if}
