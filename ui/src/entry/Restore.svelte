<script lang="ts">
  import { api } from "../api/commands";
  import type { Backup, SignedIn } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { count, moment } from "../lib/format";
  import { Task } from "../lib/task.svelte";
  import Failed from "../parts/Failed.svelte";
  import Form from "../parts/Form.svelte";
  import NewPassword from "../parts/NewPassword.svelte";
  import Notice from "../parts/Notice.svelte";
  import Options from "../parts/Options.svelte";
  import Page from "../parts/Page.svelte";
  import TextField from "../parts/TextField.svelte";

  const WAYS = [
    { value: false, title: "My password", hint: "The one you had when the backup was made." },
    { value: true, title: "The recovery key", hint: "You then choose a new password." },
  ];

  let { onback }: { onback: () => void } = $props();
  const choosing = new Task();
  let chosen = $state.raw<[name: string, madeAt: string] | null>(null);
  let restored = $state.raw<[SignedIn, Backup] | null>(null);
  let withKey = $state(false);
  let key = $state("");
  let operator = $state("");
  let password = $state("");
  let newPassword = $state("");

  const choose = (): Promise<boolean> => choosing.run(async () => (chosen = (await api.chooseBackup()) ?? chosen));

  async function restore(): Promise<void> {
    const way = withKey ? { password: newPassword, recovery_key: key } : { password, recovery_key: null };
    restored = await api.restore({ operator, ...way });
  }
</script>

{#if restored}
  {@const [me, backup] = restored}
  <Page title="The workspace is restored" lead="It is as it was on {moment(backup.made_at)}.">
    <div class="card">
      <Form action="Continue" onsubmit={async () => (app.me = me)}>
        <p>It holds the cases that were open then: {count(backup.open_cases, "case")}.</p>
        <Notice tone="caution">
          <strong>All that came later is missing.</strong> Enter later requests again, and take cases that have closed since
          to their end again. Check the operators too: one who was disabled since can sign in here.
        </Notice>
      </Form>
    </div>
  </Page>
{:else}
  <Page title="Restore a backup" lead="A backup holds the workspace as it was, with the cases that were open then.">
    <div class="card stack">
      <div class="row">
        <p class="grow" role="status">
          {#if chosen}<strong><bdi>{chosen[0]}</bdi></strong><br />Made on {moment(chosen[1])}
          {:else}Its name ends in “.erasure-backup”.{/if}
        </p>
        <button class:primary={!chosen} onclick={choose}>{chosen ? "Choose another…" : "Choose the backup…"}</button>
        {#if !chosen}<button onclick={onback}>Back</button>{/if}
      </div>
      <Failed failure={choosing.failure} />
      {#if chosen}
        <Form action="Restore" cancel="Back" onsubmit={restore} oncancel={onback}>
          <Options legend="Open it with" options={WAYS} bind:value={withKey} />
          <TextField label="Your name" required bind:value={operator} />
          {#if withKey}
            <TextField label="Recovery key" required bind:value={key} />
            <NewPassword label="New password" bind:value={newPassword} />
          {:else}
            <TextField label="Password" type="password" required bind:value={password} />
          {/if}
        </Form>
      {/if}
    </div>
  </Page>
{/if}
