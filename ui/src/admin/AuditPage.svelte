<script lang="ts">
  import { api } from "../api/commands";
  import type { AuditReport } from "../api/generated";
  import { number } from "../lib/format";
  import { Task } from "../lib/task.svelte";
  import Failed from "../parts/Failed.svelte";
  import Notice from "../parts/Notice.svelte";
  import Page from "../parts/Page.svelte";
  import AuditList from "./AuditList.svelte";

  type Outcome = { report: AuditReport; withFile: boolean } | { path: string; next: string };

  const task = new Task();
  let outcome = $state.raw<Outcome | null>(null);
  let filesSaved = $state(0);

  function check(verify: () => Promise<AuditReport | null>, withFile: boolean): void {
    void task.run(async () => {
      outcome = null;
      const report = await verify();
      outcome = report && { report, withFile };
    });
  }

  function save(file: () => Promise<string | null>, next: string): void {
    void task.run(async () => {
      outcome = null;
      const path = await file();
      outcome = path === null ? null : { path, next };
      filesSaved += 1;
    });
  }
</script>

<Page
  title="Audit trail"
  lead="Who did what, and when. Each entry is chained to the one before, and none names a requester."
>
  <div class="columns">
    <section class="card tight">
      <h2>Check it</h2>
      <p class="soft">A certificate or a checkpoint also shows whether the trail was cut or rewritten since.</p>
      <div class="row">
        <button onclick={() => check(api.verifyAudit, false)}>Check the chain</button>
        <button onclick={() => check(api.verifyAuditAgainst, true)}>Check against a file…</button>
      </div>
    </section>
    <section class="card tight">
      <h2>Hand it over</h2>
      <p class="soft">An auditor can check an export by themselves. A checkpoint is only the newest entry.</p>
      <div class="row">
        <button onclick={() => save(api.exportAudit, "Give it to the auditor, with the public key from Settings.")}>
          Export the trail…
        </button>
        <button onclick={() => save(api.saveCheckpoint, "Keep it away from this computer, or give it to an auditor.")}>
          Save a checkpoint…
        </button>
      </div>
    </section>
  </div>
  <Failed failure={task.failure} />
  {#if outcome && "path" in outcome}
    <Notice tone="good">Saved as <bdi>{outcome.path}</bdi>. {outcome.next}</Notice>
  {:else if outcome?.report.intact}
    <Notice tone="good">
      The chain is unbroken up to entry {number(outcome.report.head.entry)}, the newest.
      {#if outcome.withFile}The file is this workspace’s, and the trail still holds the entry that it names.{/if}
    </Notice>
  {:else if outcome}
    <Notice tone="danger">
      <strong>The chain is broken.</strong>
      {outcome.report.problem} Keep a copy of the workspace and tell your administrator.
    </Notice>
  {/if}
  {#key filesSaved}<AuditList />{/key}
</Page>
