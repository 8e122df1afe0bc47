<script lang="ts">
  import { SWEEP_JOB } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { jobs } from "../lib/jobs.svelte";
  import { Query } from "../lib/query.svelte";
  import Failed from "../parts/Failed.svelte";
  import JobProgress from "../parts/JobProgress.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import Page from "../parts/Page.svelte";
  import Blocklist from "./Blocklist.svelte";
  import LastSweep from "./LastSweep.svelte";
  import { sweeps } from "./sweeps.svelte";

  const opening = new Query(sweeps.refresh);
</script>

<Page title="Keeping watch" lead="A restored backup or a new chat can bring an erased person back. A sweep finds that.">
  {#snippet actions()}
    {#if app.can("handle")}
      <button class="primary" aria-disabled={sweeps.running} onclick={sweeps.now}>Sweep now</button>
    {/if}
  {/snippet}
  <Failed failure={sweeps.failure} />
  {#if sweeps.running}
    <JobProgress name={SWEEP_JOB} job={jobs.get(SWEEP_JOB) ?? { title: "Sweeping the stores", progress: null }} />
  {/if}
  <Loaded query={opening}>
    {#snippet children(first)}<LastSweep status={sweeps.status ?? first} />{/snippet}
  </Loaded>
  <Blocklist />
</Page>
