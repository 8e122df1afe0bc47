<script lang="ts">
  import { api } from "../api/commands";
  import type { Operator } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { isolated } from "../lib/format";
  import { ROLES } from "../lib/words";
  import Badge from "../parts/Badge.svelte";
  import Dialog from "../parts/Dialog.svelte";
  import NewPassword from "../parts/NewPassword.svelte";
  import RoleOptions from "./RoleOptions.svelte";

  let { operator, manages, onchanged }: { operator: Operator; manages: boolean; onchanged: () => Promise<void> } =
    $props();
  const { name, disabled } = $derived(operator);
  const isMe = $derived(operator.id === app.me?.operator.id);
  const switchVerb = $derived(disabled ? "Enable" : "Disable");
  let asking = $state<"role" | "password" | "switch" | null>(null);
  let role = $derived(operator.role);
  let password = $state("");

  function onclose(): void {
    [asking, role, password] = [null, operator.role, ""];
  }
</script>

<tr>
  <th scope="row">
    <strong><bdi>{name}</bdi></strong>
    {#if isMe}<Badge tone="good">You</Badge>{/if}
    {#if disabled}<Badge>Disabled</Badge>{/if}
  </th>
  <td>
    {ROLES[operator.role].title}
    <p class="hint">{ROLES[operator.role].may}</p>
  </td>
  {#if manages}
    <td>
      <div class="row actions">
        <button class="small" onclick={() => (asking = "role")}>Change role…</button>
        {#if !isMe}
          <button class="small" onclick={() => (asking = "password")}>Reset password…</button>
          <button class="small" onclick={() => (asking = "switch")}>{switchVerb}…</button>
        {/if}
      </div>
      {#if asking === "role"}
        <Dialog
          title="Change the role of {isolated(name)}"
          action="Save"
          onsubmit={() => api.setRole(name, role).then(onchanged)}
          {onclose}
        >
          <RoleOptions bind:role />
        </Dialog>
      {:else if asking === "password"}
        <Dialog
          title="Reset the password of {isolated(name)}"
          action="Reset"
          onsubmit={() => api.resetPassword(name, password)}
          {onclose}
        >
          <NewPassword label="New password" bind:value={password} />
        </Dialog>
      {:else if asking === "switch"}
        <Dialog
          title="{switchVerb} {isolated(name)}?"
          action={switchVerb}
          onsubmit={() => api.setDisabled(name, !disabled).then(onchanged)}
          {onclose}
        >
          <p>
            {disabled
              ? "They can sign in again."
              : "They can no longer sign in. What they did stays in the audit trail."}
          </p>
        </Dialog>
      {/if}
    </td>
  {/if}
</tr>

<style>
  th {
    width: 24%;
    overflow-wrap: anywhere;
  }
  .actions {
    flex-wrap: nowrap;
    justify-content: flex-end;
    white-space: nowrap;
  }
</style>
