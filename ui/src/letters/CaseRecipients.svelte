<script lang="ts">
  import { api } from "../api/commands";
  import type { CaseLetters, Excuse } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { day, isolated } from "../lib/format";
  import { Task } from "../lib/task.svelte";
  import { entries } from "../lib/words";
  import Badge from "../parts/Badge.svelte";
  import Dialog from "../parts/Dialog.svelte";
  import Failed from "../parts/Failed.svelte";
  import Options from "../parts/Options.svelte";
  import RecipientDialog from "./RecipientDialog.svelte";
  import { EXCUSES } from "./words";

  interface Props {
    reference: string;
    letters: CaseLetters;
    onwrite: (recipient: string) => void;
    onchanged: () => Promise<unknown>;
  }
  let { reference, letters, onwrite, onchanged }: Props = $props();
  const task = new Task();
  const mayChange = $derived(app.can("handle") && (!letters.is_closed || letters.can_notify));
  let adding = $state(false);
  let excusing = $state<string | null>(null);
  let excuse = $state<Excuse>("impossible");
</script>

<section class="card tight">
  <div class="row">
    <h2 class="grow">Recipients</h2>
    {#if mayChange}<button class="small" onclick={() => (adding = true)}>Add one for this case…</button>{/if}
  </div>
  {#if letters.is_closed && !letters.can_notify}
    <p class="soft">Nothing was erased, so there is no one to tell.</p>
  {:else}
    <p class="soft">
      {letters.is_closed
        ? "Each is told of the erasure, and named in the reply."
        : "After the certificate, each recipient of a store in which something was erased is told."}
      If the data was made public, add those who hold links to it or copies of it, such as a search engine.
    </p>
    {#each letters.notices as { recipient, told, is_own }, index (index)}
      <article class="row">
        <p class="grow row">
          <strong><bdi>{recipient.name}</bdi></strong>
          {#if recipient.is_public}<Badge>Made public</Badge>{/if}
          {#if told.state === "sent"}
            <Badge tone="good" icon="check">Told on {day(told.on)}</Badge>
          {:else if told.state === "excused"}
            <span class="soft">Not told. {EXCUSES[told.excuse]}.</span>
          {:else if letters.is_closed}
            <Badge tone="caution">To be told</Badge>
          {/if}
        </p>
        {#if mayChange && letters.is_closed}
          {#if told.state === "owed"}<button onclick={() => (excusing = recipient.name)}>Do not tell…</button>{/if}
          <button class:primary={told.state === "owed"} onclick={() => onwrite(recipient.name)}>
            Write the notice…
          </button>
        {:else if mayChange && is_own}
          <button
            class="small"
            onclick={() => task.run(() => api.removeCaseRecipient(reference, recipient.name).then(onchanged))}
          >
            Remove
          </button>
        {/if}
      </article>
    {:else}
      <p class="hint">
        No recipient is listed{letters.is_closed ? "" : " so far"}. Each store has its list under Stores.
      </p>
    {/each}
  {/if}
  <Failed failure={task.failure} />
</section>

{#if adding}
  <RecipientDialog
    title="A recipient of this person’s data"
    start={{}}
    onsave={(recipient) => api.addCaseRecipient(reference, recipient).then(onchanged)}
    onclose={() => (adding = false)}
  />
{:else if excusing !== null}
  {@const name = excusing}
  <Dialog
    title="Do not tell {isolated(name)}?"
    action="Record the reason"
    onsubmit={() => api.excuseNotice(reference, name, excuse).then(onchanged)}
    onclose={() => (excusing = null)}
  >
    <Options
      legend="Why not"
      options={entries(EXCUSES).map(([value, title]) => ({ value, title }))}
      bind:value={excuse}
    />
    <p class="hint">The reply gives this reason, unless they never received the data.</p>
  </Dialog>
{/if}

<style>
  article {
    padding-top: var(--s2);
    border-top: 1px solid var(--line);
  }
</style>
