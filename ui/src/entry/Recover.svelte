<script lang="ts">
  import { api } from "../api/commands";
  import { app } from "../lib/app.svelte";
  import Form from "../parts/Form.svelte";
  import NewPassword from "../parts/NewPassword.svelte";
  import Page from "../parts/Page.svelte";
  import TextField from "../parts/TextField.svelte";

  let { onback }: { onback: () => void } = $props();
  let key = $state("");
  let name = $state("");
  let password = $state("");
</script>

<Page
  title="Set a new password"
  lead="Ask an administrator to reset it. If none can, use the recovery key that was shown when the workspace was made."
>
  <div class="card">
    <Form
      action="Set it and sign in"
      cancel="Back"
      onsubmit={async () => (app.me = await api.recover(key, name, password))}
      oncancel={onback}
    >
      <TextField label="Recovery key" required bind:value={key} />
      <TextField label="Your name" required bind:value={name} />
      <NewPassword label="New password" bind:value={password} />
    </Form>
  </div>
</Page>
