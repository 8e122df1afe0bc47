<script lang="ts">
  import { api } from "../api/commands";
  import { app } from "../lib/app.svelte";
  import { folded } from "../lib/format";
  import { jobs } from "../lib/jobs.svelte";
  import { now } from "../lib/now";
  import { Query } from "../lib/query.svelte";
  import Empty from "../parts/Empty.svelte";
  import Icon from "../parts/Icon.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import Page from "../parts/Page.svelte";
  import Pager from "../parts/Pager.svelte";
  import Checklist from "./Checklist.svelte";
  import QueueTable from "./QueueTable.svelte";
  import QueueViews from "./QueueViews.svelte";
  import Unfinished from "./Unfinished.svelte";
  import { OPEN } from "./views";

  const PAGE = 50;

  const queue = new Query(() => {
    // A long step that ends has moved its case on.
    void jobs.size;
    return api.queue();
  });
  let view = $state.raw(OPEN);
  let search = $state("");
  let offset = $state(0);

  const sought = $derived(folded(search.trim()));
  const shown = $derived.by(() => {
    const time = now();
    return (queue.value ?? []).filter((row) =>
      sought ? folded(`${row.person ?? ""} ${row.reference}`).includes(sought) : view.holds(row, time),
    );
  });
</script>

<svelte:window onfocus={queue.reload} />

<Page title="Requests">
  {#snippet actions()}
    <input
      type="search"
      aria-label="Search requests"
      placeholder="Search by name or reference"
      size="26"
      dir="auto"
      bind:value={search}
    />
    {#if app.can("handle")}
      <button class="primary" onclick={() => app.go("new")}><Icon name="plus" />New request</button>
    {/if}
  {/snippet}
  {#if app.can("administer") && !app.me?.practice}<Checklist />{/if}
  <Loaded query={queue}>
    {#snippet children(rows)}
      <Unfinished {rows} />
      {#if rows.length === 0}
        <Empty
          title="No requests yet"
          text="When someone asks to be forgotten, enter it under New request. It then shows here with the time left to answer."
        />
      {:else}
        <QueueViews
          {rows}
          chosen={sought ? null : view}
          onchoose={(chosen) => ([view, search, offset] = [chosen, "", 0])}
        />
        {#if shown.length > 0}
          <QueueTable rows={shown.slice(offset, offset + PAGE)} />
        {:else if sought}
          <Empty
            title="No request matches"
            text="A closed case no longer holds the person’s name. Search for it by its reference."
          />
        {:else}
          <Empty title="Nothing here" text="No request is under “{view.title}” at the moment." />
        {/if}
        <Pager bind:offset size={PAGE} total={shown.length} />
      {/if}
    {/snippet}
  </Loaded>
</Page>
