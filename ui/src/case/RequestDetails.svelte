<script lang="ts">
  import type { CaseView } from "../api/generated";
  import { day, moment } from "../lib/format";
  import { CHANNELS } from "../lib/words";
  import Identifiers from "./Identifiers.svelte";
  import type { OpenCase } from "./open-case.svelte";

  let { open, view, onamended }: { open: OpenCase; view: CaseView; onamended: () => void } = $props();
</script>

<section class="card tight">
  <h2>The request</h2>
  <dl class="facts">
    <dt>Received</dt>
    <dd>{moment(view.received_at)}</dd>
    <dt>Received by</dt>
    <dd>{CHANNELS[view.channel]}</dd>
    <dt>Answer due</dt>
    <dd>{day(view.row.due)}</dd>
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
<Identifiers {open} {view} {onamended} />
