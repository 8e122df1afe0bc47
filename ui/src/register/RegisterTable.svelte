<script lang="ts">
  import type { RegisterRow, Timeliness } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { day } from "../lib/format";
  import Badge from "../parts/Badge.svelte";
  import Pager from "../parts/Pager.svelte";

  const SIZE = 50;
  const TIMELINESS: Record<Timeliness, { title: string; tone: "good" | "plain" | "caution" | "danger" }> = {
    "on-time": { title: "On time", tone: "good" },
    late: { title: "Late", tone: "caution" },
    running: { title: "Not yet due", tone: "plain" },
    overdue: { title: "Overdue", tone: "danger" },
  };

  let { rows }: { rows: RegisterRow[] } = $props();
  const newestFirst = $derived([...rows].reverse());
  let offset = $state(0);

  function aside(row: RegisterRow): string {
    if (row.merged_into) return `into ${row.merged_into}`;
    if (row.follows) return `follows ${row.follows}`;
    return row.closed && row.timeliness && !row.answered ? "reply not sent" : "";
  }
</script>

<div class="sheet">
  <table aria-label="The register">
    <thead>
      <tr>
        <th>Case</th><th>Received</th><th>Limit</th><th>Outcome</th><th>Answered</th><th class="number">Days</th><th>
          Timeliness
        </th>
      </tr>
    </thead>
    <tbody>
      {#each newestFirst.slice(offset, offset + SIZE) as row (row.case)}
        <tr>
          <td class="nowrap">
            <button class="link" onclick={() => app.openCase(row.case)}>{row.case}</button>
            <p class="hint">{row.law}</p>
          </td>
          <td class="nowrap">{day(row.received)}</td>
          <td class="nowrap">{row.timeliness ? day(row.limit) : ""}</td>
          <td>
            {row.outcome}
            <p class="hint">{aside(row)}</p>
          </td>
          <td class="nowrap">{row.answered ? day(row.answered) : ""}</td>
          <td class="number">{row.days ?? ""}</td>
          <td class="nowrap">
            {#if row.timeliness}<Badge tone={TIMELINESS[row.timeliness].tone}>
                {TIMELINESS[row.timeliness].title}
              </Badge>{/if}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</div>
<Pager bind:offset size={SIZE} total={rows.length} />
