<script lang="ts">
  import { api } from "../api/commands";
  import type { Recipient, StoreView } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { isolated } from "../lib/format";
  import { Query } from "../lib/query.svelte";
  import { Task } from "../lib/task.svelte";
  import Badge from "../parts/Badge.svelte";
  import Failed from "../parts/Failed.svelte";
  import RecipientDialog from "./RecipientDialog.svelte";

  let { store }: { store: StoreView } = $props();
  const recipients = new Query(() => api.recipients(store.name));
  const task = new Task();
  let editing = $state.raw<{ start: Partial<Recipient>; replaces?: string } | null>(null);

  async function save(recipient: Recipient, replaces?: string): Promise<void> {
    await api.addRecipient(store.name, recipient, replaces ?? null);
    await recipients.reload();
  }
</script>

{#if recipients.value}
  {@const { listed, suggested } = recipients.value}
  <div class="row">
    <p class="soft">Recipients, who are told of each erasure:{listed.length === 0 ? " none listed" : ""}</p>
    {#if app.can("administer")}<button class="link small" onclick={() => (editing = { start: {} })}>
        Add a recipient…
      </button>{/if}
  </div>
  {#each listed as recipient (recipient.name)}
    <article class="row">
      <strong><bdi>{recipient.name}</bdi></strong>
      <bdi class="soft">{recipient.email}</bdi>
      {#if recipient.is_public}<Badge>Made public</Badge>{/if}
      {#if app.can("administer")}
        <button class="link small" onclick={() => (editing = { start: recipient, replaces: recipient.name })}>
          Edit…
        </button>
        <button
          class="link small"
          onclick={() => task.run(() => api.removeRecipient(store.name, recipient.name).then(recipients.reload))}
        >
          Take off the list
        </button>
      {/if}
    </article>
  {/each}
  {#each app.can("administer") ? suggested : [] as host (host)}
    <p class="row hint">
      <span>Data goes to <bdi>{host}</bdi>. If another organisation runs it, that is likely to be a recipient.</span>
      <button class="link small" onclick={() => (editing = { start: { name: host } })}>List it…</button>
    </p>
  {/each}
{/if}
<Failed failure={recipients.failure ?? task.failure} />

{#if editing}
  {@const { start, replaces } = editing}
  <RecipientDialog
    title="A recipient of {isolated(store.name)}"
    {start}
    onsave={(recipient) => save(recipient, replaces)}
    onclose={() => (editing = null)}
  />
{/if}
