<script lang="ts">
  import type { QueueRow } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { day } from "../lib/format";
  import { jobs } from "../lib/jobs.svelte";
  import { STAGES } from "../lib/words";
  import Badge from "../parts/Badge.svelte";
  import Countdown from "../parts/Countdown.svelte";

  let { rows }: { rows: QueueRow[] } = $props();
</script>

<div class="sheet">
  <table>
    <thead>
      <tr><th>Request</th><th>Next step</th><th>Received</th><th>Due</th><th>Status</th></tr>
    </thead>
    <tbody>
      {#each rows as row (row.reference)}
        <tr onclick={() => app.openCase(row.reference)}>
          <th scope="row">
            <button class="link"><bdi>{row.person ?? row.reference}</bdi></button>
            {#if row.person}<p class="hint">{row.reference}</p>{/if}
          </th>
          <td>
            {jobs.get(row.reference)?.title ?? STAGES[row.stage].next}
            {#if row.has_trouble}<Badge tone="danger" icon="alert">Problem</Badge>{/if}
            {#if row.stage !== "closed"}<p class="hint">Waiting for {row.is_mine ? "you" : "someone else"}</p>{/if}
          </td>
          <td class="soft nowrap">{day(row.received)}</td>
          <td class="nowrap">{day(row.due)}</td>
          <td><Countdown {row} /></td>
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  tbody tr {
    cursor: pointer;
  }
  tbody tr:hover {
    background: var(--ground);
  }
  tbody th {
    width: 32%;
    overflow-wrap: anywhere;
  }
  .link {
    font-weight: 600;
  }
</style>
