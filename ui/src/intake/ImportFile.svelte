<script lang="ts">
  import { api } from "../api/commands";
  import { IMPORT_JOB, type Import, type ImportChoices } from "../api/generated";
  import { count } from "../lib/format";
  import { jobs, runJob } from "../lib/jobs.svelte";
  import { Query } from "../lib/query.svelte";
  import { Task } from "../lib/task.svelte";
  import Failed from "../parts/Failed.svelte";
  import JobProgress from "../parts/JobProgress.svelte";
  import BadRows from "./BadRows.svelte";
  import Columns from "./Columns.svelte";
  import ImportOutcome from "./ImportOutcome.svelte";
  import Questions from "./Questions.svelte";
  import RequestsRead from "./RequestsRead.svelte";
  import { FILE_KINDS } from "./words";

  let { name, waiting, onnext }: { name: string; waiting: number; onnext: () => void } = $props();
  let choices = $state<ImportChoices>({
    columns: {},
    date_order: null,
    received: null,
    encoding: null,
    sheet: null,
    header_row: null,
    requester: null,
  });
  let done = $state.raw<Import | null>(null);
  const task = new Task();
  const job = $derived(jobs.get(IMPORT_JOB));

  // Each preview comes with the choices behind it, so that only what is on screen can be imported.
  const preview = new Query(async () => {
    const chosen = $state.snapshot(choices);
    return { chosen, found: await api.previewImport(chosen) };
  });
  const found = $derived(done ?? (preview.failure ? undefined : preview.value?.found));
  const isReady = $derived(found?.problems.every(({ question }) => !question) && found.counts.new > 0);

  async function run(): Promise<void> {
    if (!preview.value) return;
    const { chosen, found } = preview.value;
    const result = await runJob(IMPORT_JOB, "Importing", () => api.importFile(chosen, found.counts.bad > 0));
    if (result.imported) done = result;
    else await preview.reload();
  }
</script>

<section class="card tight">
  <div class="row">
    <div class="grow">
      <h2><bdi>{name}</bdi></h2>
      <p class="soft" role="status">
        {#if found}Read as {FILE_KINDS[found.layout.kind]}.{:else if !preview.failure}Reading…{/if}
        {#if waiting > 0}{count(waiting, "more file is", "more files are")} waiting.{/if}
      </p>
    </div>
    {#if !job}
      {#if found && isReady && !done}
        <button class="primary" onclick={() => task.run(run)}>
          {found.counts.bad > 0
            ? `Import only the ${count(found.counts.new, "good row")}`
            : `Open ${count(found.counts.new, "case")}`}
        </button>
      {/if}
      <button class={{ primary: done && waiting > 0 }} onclick={onnext}>
        {waiting > 0 ? "Next file" : "Another file"}
      </button>
    {/if}
  </div>
  <Failed failure={preview.failure ?? task.failure} />
  {#if found && !job}<ImportOutcome {found} />{/if}
</section>

{#if job}
  <JobProgress name={IMPORT_JOB} {job} />
{:else}
  {#if preview.value && !done}
    <Questions found={preview.value.found} bind:choices />
    {#if preview.value.found.layout.columns.length > 0}<Columns found={preview.value.found} bind:choices />{/if}
  {/if}
  {#if found}
    <BadRows {found} />
    <RequestsRead {found} />
  {/if}
{/if}
