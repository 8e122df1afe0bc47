<script lang="ts">
  import { api } from "../api/commands";
  import { megabytes, number } from "../lib/format";
  import type { Job } from "../lib/jobs.svelte";
  import { ACTIVITIES, layerTitle } from "../lib/words";
  import Bar from "./Bar.svelte";
  import Notice from "./Notice.svelte";

  let { name, job }: { name: string; job: Job } = $props();
  const progress = $derived(job.progress);
  const download = $derived(progress?.activity === "downloading" && progress.bytes_total > 0 ? progress : null);
  let stopping = $state(false);

  function stop(): void {
    stopping = true;
    void api.cancel(name);
  }
</script>

<section class="card stack" aria-label="Progress">
  <div class="row">
    <div class="grow">
      <h2>{job.title}</h2>
      <p class="soft">
        <span role="status">
          {ACTIVITIES[progress?.activity ?? "starting"]}{#if progress?.store}: <bdi>{progress.store}</bdi>{/if}
        </span>
        {#if download}
          · {megabytes(download.bytes_read)} of {megabytes(download.bytes_total)}
        {:else if progress?.bytes_read}
          · {megabytes(progress.bytes_read)} read
        {/if}
      </p>
    </div>
    <button type="button" onclick={stop}>{stopping ? "Stopping…" : "Stop"}</button>
  </div>
  {#if download}
    <Bar label="Download" done={download.bytes_read} total={download.bytes_total} />
  {:else if progress?.cases}
    <Bar label={job.title} done={progress.cases_done} total={progress.cases} />
  {:else}
    <Bar label={job.title} done={progress?.stores_done} total={progress?.stores_done ? progress.stores : 0} />
  {/if}
  {#each progress?.layers ?? [] as { layer, done, total } (layer)}
    <div class="layer">
      <span>{layerTitle(layer)}</span>
      <Bar label={layerTitle(layer)} {done} {total} />
      <span class="number soft">{number(done)} of {number(total)}</span>
    </div>
  {/each}
  {#if progress?.retry}
    {@const { store, is_locked, attempt, attempts } = progress.retry}
    <Notice tone="caution">
      <p role="status">
        <bdi>{store}</bdi>
        {is_locked ? "is locked by another program" : "does not answer"}. Trying again: attempt {attempt} of {attempts}.
      </p>
    </Notice>
  {/if}
</section>

<style>
  .layer {
    display: grid;
    grid-template-columns: 110px 1fr 130px;
    align-items: center;
    gap: var(--s3);
  }
</style>
