<script lang="ts">
  import { api } from "../api/commands";
  import type { QueueFilter } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { jobs } from "../lib/jobs.svelte";
  import { now } from "../lib/now";
  import { Query } from "../lib/query.svelte";
  import Empty from "../parts/Empty.svelte";
  import Icon from "../parts/Icon.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import Page from "../parts/Page.svelte";
  import Pager from "../parts/Pager.svelte";
  import Checklist from "./Checklist.svelte";
  import Months from "./Months.svelte";
  import QueueFilters from "./QueueFilters.svelte";
  import QueueTable from "./QueueTable.svelte";
  import QueueViews from "./QueueViews.svelte";
  import Unfinished from "./Unfinished.svelte";
  import { cases, VIEWS } from "./views";

  const PAGE = 50;

  const UNFILTERED = { search: "", stage: null, regime: null, assignee: null };

  let filter = $state.raw(cases({ view: "open", limit: PAGE }));
  let showsMonths = $state(false);
  // Every time zone's midnight falls on a quarter of an hour.
  const quarter = $derived(Math.floor(now() / (15 * 60_000)));

  const queue = new Query(async () => {
    // A long step that ends has moved its case on.
    void [jobs.size, quarter];
    const asked = filter;
    const isFiltered = Boolean(asked.search.trim() || asked.stage || asked.regime || asked.assignee !== null);
    return { asked, isFiltered, ...(await api.queue(asked)) };
  });

  function change(changes: Partial<QueueFilter>): void {
    filter = { ...filter, offset: 0, ...changes };
  }

  /** A search begins among all cases, closed ones too. */
  function search(words: string): void {
    change({ search: words, view: !words ? "open" : filter.search ? filter.view : "all" });
  }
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
      maxlength="200"
      bind:value={() => filter.search, search}
    />
    {#if app.can("handle")}
      <button onclick={() => app.go("import")}>Import…</button>
      <button class="primary" onclick={() => app.go("new")}><Icon name="plus" />New request</button>
    {/if}
  {/snippet}
  {#if app.can("administer") && !app.me?.practice}<Checklist />{/if}
  <Loaded query={queue}>
    {#snippet children({ rows, unfinished, counts, asked, isFiltered })}
      <Unfinished rows={unfinished} />
      {#if counts.all === 0 && !isFiltered}
        <Empty
          title="No requests yet"
          text="When someone asks to be forgotten, enter it under New request. It then shows here with the time left to answer."
        />
      {:else}
        <QueueViews {counts} chosen={asked.view} onchoose={(view) => change({ view })} />
        <div class="row">
          <QueueFilters {filter} onchange={change} />
          {#if isFiltered}
            <button class="link" onclick={() => change({ ...UNFILTERED, view: "open" })}>Clear</button>
          {/if}
          <span class="grow"></span>
          <button class="small" aria-expanded={showsMonths} onclick={() => (showsMonths = !showsMonths)}>
            {showsMonths ? "Hide" : "Show"} the chart
          </button>
        </div>
        {#if showsMonths}<Months />{/if}
        {#if rows.length > 0}
          <QueueTable {rows} filter={asked} onchange={change} />
        {:else if isFiltered}
          <Empty
            title="No request matches"
            text="Clear a filter, or try other words. A closed case no longer holds the person’s name, so search for it by its reference."
          />
        {:else}
          {@const title = VIEWS.find(({ view }) => view === asked.view)?.title}
          <Empty title="Nothing here" text="No request is under “{title}” at the moment." />
        {/if}
        <Pager
          bind:offset={() => filter.offset, (offset) => change({ offset })}
          size={PAGE}
          total={counts[asked.view]}
        />
      {/if}
    {/snippet}
  </Loaded>
</Page>
