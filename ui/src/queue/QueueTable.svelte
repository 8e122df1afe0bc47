<script lang="ts">
  import { onMount } from "svelte";
  import type { QueueFilter, QueueOrder, QueueRow } from "../api/generated";
  import { dutyTitle } from "../deadline/words";
  import { app } from "../lib/app.svelte";
  import { day } from "../lib/format";
  import { jobs } from "../lib/jobs.svelte";
  import { STAGES } from "../lib/words";
  import Badge from "../parts/Badge.svelte";
  import Countdown from "../parts/Countdown.svelte";

  let {
    rows,
    filter,
    onchange,
  }: { rows: QueueRow[]; filter: QueueFilter; onchange: (change: Partial<QueueFilter>) => void } = $props();

  // Drawing a whole page takes longer than reading it from the caseload, so the rows in sight come first.
  const ROW_HEIGHT = 60;
  let drawn = $state(Math.ceil(innerHeight / ROW_HEIGHT));
  onMount(() => void requestAnimationFrame(() => setTimeout(() => (drawn = Infinity), 100)));

  function nextStep({ stage, is_open }: QueueRow): string {
    return stage === "closed" && is_open ? "Closed, with a duty left" : STAGES[stage].next;
  }

  function waitsFor({ is_mine, stage, assignee, waits_for_hold }: QueueRow): string {
    if (waits_for_hold) return "a legal hold to be released";
    return is_mine ? "you" : stage === "approve" ? "a reviewer" : (assignee ?? "a handler");
  }
</script>

{#snippet sortable(title: string, order: QueueOrder)}
  {@const isSorted = filter.order === order}
  <th aria-sort={isSorted ? (filter.descending ? "descending" : "ascending") : undefined}>
    <button class="link sort" onclick={() => onchange({ order, descending: isSorted && !filter.descending })}>
      {title}{#if isSorted}<span aria-hidden="true">{filter.descending ? "↓" : "↑"}</span>{/if}
    </button>
  </th>
{/snippet}

<div class="sheet">
  <table>
    <thead>
      <tr>
        {@render sortable("Request", "person")}
        <th>Next step</th>
        {@render sortable("Received", "received")}
        {@render sortable("Next duty", "duty")}
        <th>Status</th>
      </tr>
    </thead>
    <tbody>
      {#each rows.slice(0, drawn) as row (row.reference)}
        <tr onclick={() => app.openCase(row.reference)}>
          <th scope="row">
            <button class="link"><bdi>{row.person ?? row.reference}</bdi></button>
            {#if row.person}<p class="hint">{row.reference}</p>{/if}
          </th>
          <td>
            {jobs.get(row.reference)?.title ?? nextStep(row)}
            {#if row.is_held}<Badge tone="caution" icon="padlock">Legal hold</Badge>{/if}
            {#if row.has_trouble}<Badge tone="danger" icon="alert">Problem</Badge>{/if}
            {#if row.is_repeat}<Badge tone="caution">Possible repeat</Badge>{/if}
            {#if row.is_open}<p class="hint">Waiting for <bdi>{waitsFor(row)}</bdi></p>{/if}
          </td>
          <td class="soft nowrap">{day(row.received)}</td>
          <td>
            {#if row.next_duty}
              {@const { kind, due } = row.next_duty}
              <span class="nowrap">{day(due)}</span>
              {#if kind === "answer" && row.paused_due}
                <span class="hint nowrap">perhaps {day(row.paused_due)}</span>
              {:else if due === row.due && row.is_due_reported}
                <span class="hint nowrap">not certain</span>
              {/if}
              <p class="hint">{dutyTitle(kind)}</p>
            {:else}
              <span class="soft">None</span>
            {/if}
          </td>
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
    width: 22%;
    overflow-wrap: anywhere;
  }
  tbody .link {
    font-weight: 600;
  }
  td,
  th {
    padding-inline: var(--s3) var(--s1);
  }
  tr > :last-child {
    padding-right: var(--s3);
  }
  thead th {
    white-space: nowrap;
    padding-block: var(--s1);
  }
  .sort {
    color: inherit;
  }
</style>
