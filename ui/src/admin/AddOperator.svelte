<script lang="ts">
  import { api } from "../api/commands";
  import type { Role } from "../api/generated";
  import Dialog from "../parts/Dialog.svelte";
  import NewPassword from "../parts/NewPassword.svelte";
  import TextField from "../parts/TextField.svelte";
  import RoleOptions from "./RoleOptions.svelte";

  let { onchanged, onclose }: { onchanged: () => Promise<void>; onclose: () => void } = $props();
  let name = $state("");
  let role = $state<Role>("reviewer");
  let password = $state("");
</script>

<Dialog
  title="Add an operator"
  action="Add"
  onsubmit={() => api.addOperator(name, role, password).then(onchanged)}
  {onclose}
>
  <TextField label="Name" hint="They sign in with it, and it appears on certificates." required bind:value={name} />
  <RoleOptions bind:role />
  <NewPassword label="Password" bind:value={password} />
  <p class="hint">Let them type it, or have them change it under Settings.</p>
</Dialog>
