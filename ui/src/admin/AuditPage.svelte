<script lang="ts">
  import { api } from "../api/commands";
  import type { AuditReport } from "../api/generated";
  import { number } from "../lib/format";
  import { Task } from "../lib/task.svelte";
  import Failed from "../parts/Failed.svelte";
  import Notice from "../parts/Notice.svelte";
  import Page from "../parts/Page.svelte";
  import AuditList from "./AuditList.svelte";

  const task = new Task();
  let report = $state.raw<AuditReport | null>(null);
</script>

<Page
  title="Audit trail"
  lead="Who did what, and when. Each entry is chained to the one before, and none names a requester."
>
  {#snippet actions()}
    <button onclick={() => task.run(async () => (report = await api.verifyAudit()))}>Check the chain</button>
  {/snippet}
  <Failed failure={task.failure} />
  {#if report?.intact}
    <Notice tone="good">The chain is unbroken up to entry {number(report.head.entry)}, the newest.</Notice>
  {:else if report}
    <Notice tone="danger">
      <strong>The chain is broken.</strong>
      {report.problem} Keep a copy of the workspace and tell your administrator.
    </Notice>
  {/if}
  <AuditList reference={null} />
</Page>
