<!-- Everything before a session: the first run, signing in and recovery. -->
<script lang="ts">
  import { api } from "../api/commands";
  import type { SignedIn } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { Query } from "../lib/query.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import Logo from "../parts/Logo.svelte";
  import CheckFile from "./CheckFile.svelte";
  import CreateWorkspace from "./CreateWorkspace.svelte";
  import Recover from "./Recover.svelte";
  import RecoveryKey from "./RecoveryKey.svelte";
  import Restore from "./Restore.svelte";
  import SignIn from "./SignIn.svelte";
  import Welcome from "./Welcome.svelte";

  const start = new Query(api.start);
  let detour = $state<"create" | "recover" | "restore" | "check" | null>(null);
  let created = $state.raw<[SignedIn, string] | null>(null);

  $effect(() => {
    if (start.value?.signed_in) app.me = start.value.signed_in;
  });
</script>

<main>
  <div class="stack">
    <p class="row"><Logo size={36} /><strong>Erasure Desk</strong></p>
    <Loaded query={start}>
      {#snippet children({ has_workspace, folder })}
        {#if created}
          {@const [me, key] = created}
          <RecoveryKey {key} ondone={() => (app.me = me)} />
        {:else if detour === "create"}
          <CreateWorkspace {folder} oncreated={(result) => (created = result)} onback={() => (detour = null)} />
        {:else if detour === "recover"}
          <Recover onback={() => (detour = null)} />
        {:else if detour === "restore"}
          <Restore onback={() => (detour = null)} />
        {:else if detour === "check"}
          <CheckFile onback={() => (detour = null)} />
        {:else if has_workspace}
          <SignIn onrecover={() => (detour = "recover")} />
        {:else}
          <Welcome oncreate={() => (detour = "create")} onrestore={() => (detour = "restore")} />
        {/if}
        {#if !created && !detour}
          <p><button class="link" onclick={() => (detour = "check")}>Check a certificate or an audit trail</button></p>
        {/if}
      {/snippet}
    </Loaded>
  </div>
</main>

<style>
  main {
    display: flex;
    flex: 1;
    padding: var(--s5);
    overflow-y: auto;
  }
  div {
    width: 540px;
    margin: auto;
  }
  strong {
    font-size: var(--text-large);
  }
</style>
