<script lang="ts">
  import type { SweepStatus } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { count, isolated, list, moment } from "../lib/format";
  import Notice from "../parts/Notice.svelte";
  import Findings from "./Findings.svelte";
  import ScheduleDialog, { scheduleWords } from "./ScheduleDialog.svelte";
  import { sweeps } from "./sweeps.svelte";

  let { status }: { status: SweepStatus } = $props();
  const last = $derived(status.last);
  const unsettled = $derived(sweeps.unsettled);
  let scheduling = $state(false);
</script>

<section class="card stack" aria-labelledby="last-sweep">
  <div>
    <h2 id="last-sweep">{last ? `Last sweep: ${moment(last.at)}` : "There has been no sweep yet"}</h2>
    <p class="soft">
      {#if last}
        It read {count(last.records_read, "record")} for {count(last.people, "erased person", "erased people")}.
        {#if last.left_out.length > 0}It left out {list(last.left_out.map(isolated))}.{/if}
      {:else}
        A sweep reads each store once for everyone who was erased, and changes nothing.
      {/if}
    </p>
  </div>
  {#if last}
    {#each last.problems as { store, cause }, index (index)}
      <Notice tone="danger">
        <p><strong><bdi>{store}</bdi> was not read to the end, so this sweep is not clean.</strong> {cause}</p>
        <p>Have this mended, and sweep again.</p>
      </Notice>
    {/each}
    {#if unsettled > 0}
      <Notice tone="caution">
        <strong>Data of {count(unsettled, "erased person", "erased people")} came back.</strong> A follow-up case erases it
        again.
      </Notice>
    {:else if last.cases.length > 0}
      <Notice tone="good">What this sweep found has been followed up.</Notice>
    {:else if last.problems.length === 0}
      <Notice tone="good">Nothing came back.</Notice>
    {/if}
    {#if last.cases.length > 0}<Findings cases={last.cases} />{/if}
  {/if}
  <p class="row soft">
    Sweeps by itself: {scheduleWords(status.every_hours).toLowerCase()}{status.every_hours > 0
      ? ", while a handler or an administrator is signed in here"
      : ""}.
    {#if app.can("administer")}<button class="link" onclick={() => (scheduling = true)}>
        Change the schedule…
      </button>{/if}
  </p>
</section>

{#if scheduling}<ScheduleDialog hours={status.every_hours} onclose={() => (scheduling = false)} />{/if}
