<script lang="ts">
  import type { QueueRow } from "../api/generated";
  import { ENDINGS } from "../endings/words";
  import { countdown, urgency } from "../lib/deadline";
  import { now } from "../lib/now";
  import Badge from "./Badge.svelte";

  const LOOKS = {
    overdue: { tone: "danger", icon: "alert" },
    soon: { tone: "caution", icon: "clock" },
    later: {},
  } as const;

  let { row }: { row: QueueRow } = $props();
</script>

{#if row.is_open}
  <Badge {...LOOKS[urgency(row.due_at, now())]}>{countdown(row.due_at, now())}</Badge>
{:else if row.ending}
  <Badge>{ENDINGS[row.ending.kind]}</Badge>
{:else if row.outcome === "complete"}
  <Badge tone="good" icon="check">Complete</Badge>
{:else}
  <Badge>{row.outcome === "partial" ? "Partial" : "Closed"}</Badge>
{/if}
