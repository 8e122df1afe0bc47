<script lang="ts">
  import { untrack } from "svelte";
  import { actionWords, detailWords } from "../admin/audit-words";
  import { api } from "../api/commands";
  import type { CaseView } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { day, moment } from "../lib/format";
  import { Query } from "../lib/query.svelte";
  import { Task } from "../lib/task.svelte";
  import Failed from "../parts/Failed.svelte";
  import Form from "../parts/Form.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import TextField from "../parts/TextField.svelte";
  import type { OpenCase } from "./open-case.svelte";

  const PAGE = 50;

  let { open, view }: { open: OpenCase; view: CaseView } = $props();
  const form = untrack(() => open.draft("note", { note: "" }));
  let shown = $state(PAGE);
  const removal = new Task();

  const timeline = new Query(async () => {
    const page = api.timeline(open.reference, shown + 1);
    const [entries, store, operator] = await Promise.all([page, api.stores(), api.operators()]);
    return { entries: entries.slice(0, shown), hasOlder: entries.length > shown, names: { store, operator } };
  });

  async function addNote(): Promise<void> {
    await api.addNote(open.reference, form.note);
    form.note = "";
    await timeline.reload();
  }

  async function removeNote(entry: number): Promise<void> {
    await removal.run(() => api.removeNote(open.reference, entry));
    await timeline.reload();
  }
</script>

{#if view.row.stage !== "closed" && app.can("see-personal-data")}
  <div class="card">
    <Form action="Add the note" onsubmit={addNote}>
      <TextField
        label="Note"
        hint="For your colleagues. Notes are deleted when the case closes."
        rows={2}
        required
        bind:value={form.note}
      />
    </Form>
  </div>
{/if}
<Failed failure={removal.failure} />
<Loaded query={timeline}>
  {#snippet children({ entries, hasOlder, names })}
    <ol class="card tight" aria-label="Timeline, newest first">
      {#each entries as entry (entry.entry)}
        <li>
          <span class="soft nowrap">{moment(entry.at)}</span>
          <div>
            <p>{actionWords(entry.action)} <span class="soft">· <bdi>{entry.operator ?? "no one"}</bdi></span></p>
            {#if entry.note}
              <p class="verbatim">{entry.note}</p>
            {:else}
              <p class="hint"><bdi>{detailWords(entry, names)}</bdi></p>
            {/if}
          </div>
          {#if entry.may_remove}
            <button class="small" onclick={() => removeNote(entry.entry)}>Remove the note</button>
          {/if}
        </li>
      {/each}
      {#if !hasOlder}
        <li><span class="soft nowrap">{day(view.row.received)}</span>The request arrived</li>
      {/if}
    </ol>
    {#if hasOlder}<p><button onclick={() => (shown += PAGE)}>Show older entries</button></p>{/if}
  {/snippet}
</Loaded>

<style>
  li {
    display: grid;
    grid-template-columns: 12.5em minmax(0, 1fr) auto;
    gap: var(--s3);
    align-items: start;
  }
  li + li {
    padding-top: var(--s2);
    border-top: 1px solid var(--line);
  }
  .verbatim {
    margin-top: var(--s1);
    padding: var(--s2) var(--s3);
    border-radius: var(--radius);
    background: var(--sunken);
  }
</style>
