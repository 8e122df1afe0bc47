<script lang="ts">
  import { api } from "../api/commands";
  import Badge from "../parts/Badge.svelte";
  import Dialog from "../parts/Dialog.svelte";
  import NewPassword from "../parts/NewPassword.svelte";
  import TextField from "../parts/TextField.svelte";

  let asking = $state(false);
  let changed = $state(false);
  let current = $state("");
  let password = $state("");

  async function change(): Promise<void> {
    await api.changePassword(current, password);
    changed = true;
  }
</script>

<section class="card row">
  <h2 class="grow">Your password</h2>
  <span role="status">
    {#if changed}<Badge tone="good" icon="check">Changed</Badge>{/if}
  </span>
  <button onclick={() => (asking = true)}>Change your password…</button>
</section>

{#if asking}
  <Dialog
    title="Change your password"
    action="Change it"
    onsubmit={change}
    onclose={() => ([asking, current, password] = [false, "", ""])}
  >
    <TextField label="Current password" type="password" required bind:value={current} />
    <NewPassword label="New password" bind:value={password} />
  </Dialog>
{/if}
