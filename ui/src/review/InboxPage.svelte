<!-- Every plan that waits for this operator's approval, the most urgent first. -->
<script lang="ts">
  import { api } from "../api/commands";
  import type { QueueRow } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { day } from "../lib/format";
  import { Query } from "../lib/query.svelte";
  import Empty from "../parts/Empty.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import Page from "../parts/Page.svelte";
  import { cases } from "../queue/views";
  import InboxPlan from "./InboxPlan.svelte";

  const LISTED = 8;

  const waiting = new Query(() => api.queue(cases({ view: "mine", stage: "approve", limit: LISTED })));
  let chosen = $state.raw<QueueRow>();
  const rows = $derived(waiting.value?.rows ?? []);
  const next = $derived(rows.find((row) => row.reference !== chosen?.reference));

  $effect(() => {
    chosen ??= rows[0];
  });
</script>

<Page title="Reviews">
  <Loaded query={waiting}>
    {#snippet children({ counts })}
      {#if rows.length > 0}
        <div class="row" role="group" aria-label="Plans that wait for you">
          {#each rows as row (row.reference)}
            <button aria-pressed={row.reference === chosen?.reference} onclick={() => (chosen = row)}>
              <bdi>{row.person}</bdi> <span class="hint">due {day(row.due)}</span>
            </button>
          {/each}
          {#if counts.mine > rows.length}<span class="hint">and {counts.mine - rows.length} more</span>{/if}
        </div>
      {/if}
      {#if chosen}
        {#key chosen.reference}
          <InboxPlan
            reference={chosen.reference}
            onreviewed={waiting.reload}
            onnext={next && (() => (chosen = next))}
          />
        {/key}
      {:else}
        <Empty title="No plan waits for you" text="A plan appears here when someone else sends it for approval.">
          <button onclick={() => app.go("queue")}>Go to the requests</button>
        </Empty>
      {/if}
    {/snippet}
  </Loaded>
</Page>

<style>
  bdi {
    max-width: 24ch;
    overflow: hidden;
    text-overflow: ellipsis;
  }
</style>
