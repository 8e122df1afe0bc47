<script lang="ts">
  import { api } from "../api/commands";
  import type { Token } from "../api/generated";
  import { isolated, list, moment } from "../lib/format";
  import Badge from "../parts/Badge.svelte";
  import Dialog from "../parts/Dialog.svelte";
  import { SCOPES } from "./scopes";

  let { token, manages, onrevoked }: { token: Token; manages: boolean; onrevoked: () => Promise<void> } = $props();
  let asking = $state(false);
</script>

<tr>
  <th scope="row">
    <strong><bdi>{token.name}</bdi></strong>
    <p class="hint">Made by <bdi>{token.made_by}</bdi>, {moment(token.made_at)}</p>
  </th>
  <td>{list(token.scopes.map((scope) => SCOPES[scope].title.toLowerCase()))}</td>
  <td class="nowrap soft">{token.last_used_at ? moment(token.last_used_at) : "Never"}</td>
  <td>
    {#if token.revoked_at}
      <Badge icon="cross">Revoked</Badge>
      <p class="hint nowrap">{moment(token.revoked_at)}</p>
    {:else}
      <div class="row">
        <Badge tone="good" icon="check">In use</Badge>
        {#if manages}
          <button class="small" aria-label="Revoke {token.name}" onclick={() => (asking = true)}>Revoke…</button>
        {/if}
      </div>
    {/if}
    {#if asking}
      <Dialog
        title="Revoke {isolated(token.name)}?"
        action="Revoke the token"
        danger
        onsubmit={() => api.revokeToken(token.name).then(onrevoked)}
        onclose={() => (asking = false)}
      >
        <p>The program that uses it is shut out at once. This cannot be undone, but you can make a new token.</p>
        {#if token.scopes.includes("guard")}
          <p>Until it has one, that program cannot check text, and may stop storing memories.</p>
        {/if}
        {#if token.scopes.includes("erase")}
          <p>Its unfinished erasures stop, and wait in the queue for an operator.</p>
        {/if}
      </Dialog>
    {/if}
  </td>
</tr>

<style>
  th {
    width: 40%;
    overflow-wrap: anywhere;
  }
  th p {
    font-weight: normal;
  }
  .row {
    flex-wrap: nowrap;
    white-space: nowrap;
    justify-content: space-between;
  }
</style>
