<script lang="ts">
  import { api } from "../api/commands";
  import type { NewToken, TokenScope } from "../api/generated";
  import { entries } from "../lib/words";
  import Dialog from "../parts/Dialog.svelte";
  import TextField from "../parts/TextField.svelte";
  import { SCOPES } from "./scopes";

  let { onmade, onclose }: { onmade: (token: NewToken) => Promise<void>; onclose: () => void } = $props();
  let name = $state("");
  let scopes = $state<TokenScope[]>([]);
</script>

<Dialog title="Make a token" action="Make the token" onsubmit={() => api.addToken(name, scopes).then(onmade)} {onclose}>
  <TextField
    label="Name"
    hint="The program that will use it, such as “Support portal”. The audit trail shows this name."
    required
    bind:value={name}
  />
  <div>
    <fieldset>
      <legend>What it may do</legend>
      {#each entries(SCOPES) as [scope, { title, may }] (scope)}
        <label class="option">
          <input type="checkbox" value={scope} bind:group={scopes} />
          <span>{title}<span class="hint">{may}</span></span>
        </label>
      {/each}
    </fieldset>
  </div>
</Dialog>

<style>
  label + label {
    margin-top: var(--s2);
  }
  .hint {
    display: block;
  }
</style>
