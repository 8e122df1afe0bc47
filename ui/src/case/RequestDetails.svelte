<script lang="ts">
  import type { CaseView } from "../api/generated";
  import CorrectDialog from "../deadline/CorrectDialog.svelte";
  import { groundTitle, regimeTitle } from "../deadline/words";
  import { AUTHORITIES } from "../identity/words";
  import { app } from "../lib/app.svelte";
  import { day } from "../lib/format";
  import RequestText from "../intake/RequestText.svelte";
  import { CHANNELS } from "../lib/words";
  import Assignee from "./Assignee.svelte";
  import Identifiers from "./Identifiers.svelte";
  import type { OpenCase } from "./open-case.svelte";

  let { open, view, onamended }: { open: OpenCase; view: CaseView; onamended: () => void } = $props();
  const { representative, proof_asked, proof_received, doubt } = $derived(view.inquiry);
  let correcting = $state(false);
</script>

<section class="card tight">
  <div class="row">
    <h2 class="grow">The request</h2>
    {#if view.row.stage !== "closed" && app.can("handle")}
      <button class="small" onclick={() => (correcting = true)}>Correct…</button>
    {/if}
  </div>
  <dl class="facts">
    <dt>Received</dt>
    <dd>{day(view.row.received)}</dd>
    <dt>Received by</dt>
    <dd>{CHANNELS[view.channel]}</dd>
    <dt>Law</dt>
    <dd>{regimeTitle(view.deadline.regime)}</dd>
    <dt>Ground</dt>
    <dd>{groundTitle(view.ground)}</dd>
    {#if view.row.is_open}<Assignee {open} assignee={view.row.assignee} />{/if}
    {#if representative}
      <dt>Asked for by</dt>
      <dd>
        <p><bdi>{representative.name}</bdi></p>
        <p class="hint">{AUTHORITIES[representative.authority]}: <bdi>{representative.shown}</bdi></p>
      </dd>
    {/if}
    {#if proof_asked}
      <dt>More proof</dt>
      <dd>
        <p>Asked for on {day(proof_asked)}{proof_received ? `, and arrived on ${day(proof_received)}` : ""}</p>
        <p class="hint"><bdi>{doubt}</bdi></p>
      </dd>
    {/if}
    <dt>Identity</dt>
    <dd>
      {#if view.identity}
        <p><bdi>{view.identity.method}</bdi></p>
        <p class="hint">Checked by <bdi>{view.identity.checked_by}</bdi> on {day(view.identity.checked_on)}</p>
      {:else}
        Not checked yet
      {/if}
    </dd>
  </dl>
</section>
{#if correcting}<CorrectDialog {open} {view} onclose={() => (correcting = false)} />{/if}
<Identifiers {open} {view} {onamended} />
{#if view.message}<RequestText text={view.message} />{/if}
