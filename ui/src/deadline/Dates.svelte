<!-- A case's due date with its reasons, its duties, and its extension. -->
<script lang="ts">
  import { api } from "../api/commands";
  import type { CaseView, DutyKind, LetterKind } from "../api/generated";
  import type { OpenCase } from "../case/open-case.svelte";
  import LetterDialog from "../letters/LetterDialog.svelte";
  import { app } from "../lib/app.svelte";
  import { day } from "../lib/format";
  import Badge from "../parts/Badge.svelte";
  import Dialog from "../parts/Dialog.svelte";
  import Notice from "../parts/Notice.svelte";
  import TextField from "../parts/TextField.svelte";
  import { calendarName, dutyTitle, regimeTitle } from "./words";

  const LETTERS: Partial<Record<DutyKind, LetterKind>> = {
    acknowledge: "acknowledgement",
    "extension-notice": "extension",
  };

  let { open, view }: { open: OpenCase; view: CaseView } = $props();
  const { deadline } = $derived(view);
  const { dates } = $derived(deadline);
  let extending = $state(false);
  let reason = $state("");
  let letter = $state<LetterKind | null>(null);

  function afterExtending(): void {
    extending = false;
    if (deadline.extended_on) letter = "extension";
  }

  function afterLetter(): void {
    letter = null;
    void open.snapshot.reload();
  }
</script>

<section class="card tight">
  <h2>Due on {day(view.row.due)}</h2>
  <p>{dates.explanation}</p>
  {#each deadline.caveats as caveat (caveat)}<Notice>{caveat}</Notice>{/each}
  <dl class="facts">
    <dt>Counted by</dt>
    <dd>{regimeTitle(deadline.regime)} · {calendarName(deadline.calendar)} · {deadline.time_zone}</dd>
    {#if dates.paused_due}
      <dt>With the pause</dt>
      <dd>{day(dates.paused_due)}, which is not certain</dd>
    {/if}
    {#if dates.refuse_by !== dates.due && view.row.stage !== "closed"}
      <dt>A refusal is due</dt>
      <dd>{day(dates.refuse_by)}, whatever was extended</dd>
    {/if}
    {#if deadline.extended_on}
      <dt>Extended on</dt>
      <dd>
        {day(deadline.extended_on)}
        {#if deadline.extension_reason}<p class="verbatim soft">{deadline.extension_reason}</p>{/if}
      </dd>
    {/if}
  </dl>
</section>

{#if deadline.duties.length > 0}
  <section class="card tight">
    <h2>Still to do</h2>
    {#each deadline.duties as { kind, due } (kind)}
      {@const written = LETTERS[kind]}
      <div class="row">
        <p class="grow">
          {dutyTitle(kind)} <span class="soft">by {day(due)}</span>
          {#if due < deadline.today}<Badge tone="danger" icon="alert">Overdue</Badge>{/if}
        </p>
        {#if written && app.can("handle")}
          <button class="small" onclick={() => (letter = written)}>Write the letter…</button>
        {/if}
      </div>
    {/each}
  </section>
{/if}

{#if view.row.stage !== "closed" && !deadline.extended_on && app.can("handle")}
  <section class="card row">
    <div class="grow">
      <h2>More time</h2>
      <p class="soft">
        {deadline.why_not_extendable ??
          `You can extend once. The person must be told, with the reason, by ${day(dates.extension_notice_by ?? dates.due)}.`}
      </p>
    </div>
    {#if deadline.extendable_to}<button onclick={() => (extending = true)}>Extend…</button>{/if}
  </section>
{/if}

{#if extending}
  <Dialog
    title="Extend the time to answer"
    action="Extend and write the notice"
    onsubmit={() => open.change((reference) => api.extend(reference, reason))}
    onclose={afterExtending}
  >
    <p>
      The answer will be due on <strong>{day(deadline.extendable_to ?? dates.due)}</strong>. Extend only if the request
      is complex, or you have many. It cannot be undone or repeated.
    </p>
    <TextField label="Reason" hint="The person will read it in the notice." rows={3} required bind:value={reason} />
  </Dialog>
{/if}
{#if letter}<LetterDialog reference={open.reference} kind={letter} onclose={afterLetter} />{/if}
