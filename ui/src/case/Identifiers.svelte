<script lang="ts">
  import type { CaseView } from "../api/generated";
  import { api } from "../api/commands";
  import { app } from "../lib/app.svelte";
  import { entries } from "../lib/words";
  import Dialog from "../parts/Dialog.svelte";
  import type { OpenCase } from "./open-case.svelte";
  import { IDENTIFIERS, toLines, toSubject } from "./subject";
  import SubjectFields from "./SubjectFields.svelte";

  let { open, view, onamended }: { open: OpenCase; view: CaseView; onamended?: () => void } = $props();
  let editing = $state(false);
  let lines = $state(toLines(null));

  async function amend(): Promise<void> {
    await open.change((reference) => api.amend(reference, toSubject(lines)));
    onamended?.();
  }
</script>

{#if view.subject}
  <section class="card tight">
    <div class="row">
      <h2 class="grow">What is searched for</h2>
      {#if app.can("handle")}
        <button class="small" onclick={() => ([lines, editing] = [toLines(view.subject), true])}>Change…</button>
      {/if}
    </div>
    {#if view.goes_by_hashes}
      <p class="soft">
        The keyed hashes that the first case left. Each scan adds the identifiers that the returned records spell out.
      </p>
    {/if}
    <dl class="facts">
      {#each entries(view.subject).filter(([, values]) => values.length > 0) as [field, values] (field)}
        <dt>{IDENTIFIERS[field].label}</dt>
        <dd>
          {#each values as value, index (index)}<p><bdi>{value}</bdi></p>{/each}
        </dd>
      {/each}
    </dl>
  </section>
{/if}

{#if editing}
  <Dialog title="Change what is searched for" action="Save" onsubmit={amend} onclose={() => (editing = false)}>
    <p class="soft">One entry to a line. The stores must then be scanned again, and any approval lapses.</p>
    <SubjectFields bind:lines />
  </Dialog>
{/if}
