<!-- The record of a case that closed with no certificate. -->
<script lang="ts">
  import { REFUSALS, type CaseView, type Ending } from "../api/generated";
  import NextStep from "../case/NextStep.svelte";
  import type { OpenCase } from "../case/open-case.svelte";
  import { app } from "../lib/app.svelte";
  import { moment } from "../lib/format";
  import { ENDINGS } from "./words";

  let { open, view, ending }: { open: OpenCase; view: CaseView; ending: Ending } = $props();
  const ground = $derived(REFUSALS.find(({ refusal }) => ending.kind === "refused" && refusal === ending.refusal));
</script>

<NextStep
  {open}
  {view}
  title="{ENDINGS[ending.kind]} and closed"
  text="Nothing was erased in this case, so it has no certificate and put no one on the blocklist."
/>
<section class="card tight">
  <h3>On record</h3>
  <dl class="facts">
    {#if ground}
      <dt>Ground</dt>
      <dd>{ground.title}</dd>
    {/if}
    {#if ending.kind === "merged"}
      {@const { into } = ending}
      <dt>Carried on in</dt>
      <dd><button class="link" onclick={() => app.openCase(into)}>{into}</button></dd>
    {/if}
    {#if view.closing.reasons}
      <dt>{ground ? "Reasons" : "Note"}</dt>
      <dd class="verbatim">{view.closing.reasons}</dd>
    {/if}
    {#if view.row.closed_at}
      <dt>Closed</dt>
      <dd>{moment(view.row.closed_at)}, by <bdi>{view.closing.by}</bdi></dd>
    {/if}
  </dl>
</section>
