<script lang="ts">
  import { api } from "../api/commands";
  import type { GroupFilter, Summary } from "../api/generated";
  import type { OpenCase } from "../case/open-case.svelte";
  import { app } from "../lib/app.svelte";
  import { Query } from "../lib/query.svelte";
  import Empty from "../parts/Empty.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import Pager from "../parts/Pager.svelte";
  import BulkBar from "./BulkBar.svelte";
  import DecisionBar from "./DecisionBar.svelte";
  import Filters from "./Filters.svelte";
  import FoundMap from "./FoundMap.svelte";
  import GroupCard from "./GroupCard.svelte";
  import { only, PAGE } from "./groups";
  import Neighbourhood from "./Neighbourhood.svelte";
  import { Selection } from "./selection.svelte";

  let { open, summary, undecided }: { open: OpenCase; summary: Summary; undecided: number } = $props();
  let filter = $state.raw(only({}));
  let offset = $state(0);
  let showsGraph = $state(false);
  let list = $state<HTMLElement>();
  const selection = new Selection();

  const page = new Query(() => {
    // Every change to the case brings a new snapshot.
    void open.snapshot.value;
    return api.groups(open.reference, filter, offset, PAGE);
  });

  function narrow(conditions: Partial<GroupFilter>): void {
    filter = { ...filter, ...conditions };
    offset = 0;
    selection.clear();
  }

  export function showUndecided(): void {
    narrow(only({ undecided: true }));
    list?.focus();
  }

  // Once the last one is decided, the whole plan is what there is to check.
  $effect(() => {
    if (undecided === 0 && filter.undecided) narrow({ undecided: false });
  });
</script>

<FoundMap {summary} store={filter.store} layer={filter.layer} onpick={(store, layer) => narrow({ store, layer })} />
{#if summary.counts.some(({ layer }) => layer === "graph-edge")}
  <details class="card" bind:open={showsGraph}>
    <summary>What goes and what stays in the graph</summary>
    {#if showsGraph}<Neighbourhood {open} />{/if}
  </details>
{/if}
{#if summary.records === 0 && summary.problems.length === 0}
  <Empty
    title="No record was found"
    text="If you expected some, add another spelling, address or account id under Request, and scan again."
  />
{:else if summary.groups.length > 0}
  <section class="tight" aria-label="Findings" tabindex="-1" bind:this={list}>
    <Filters {summary} {undecided} {filter} onchange={narrow} />
    <Loaded query={page}>
      {#snippet children({ groups, total })}
        {#if total === 0}
          <Empty title="No finding matches" text="Nothing fits all of these filters.">
            <button onclick={() => narrow(only({}))}>Show all</button>
          </Empty>
        {:else}
          {#if app.can("handle")}<BulkBar {open} {filter} {total} {selection} />{/if}
          <div class="tight">
            {#each groups as group (group.id)}
              <GroupCard {open} {group} selection={app.can("handle") ? selection : undefined}>
                {#if app.can("handle")}<DecisionBar {open} {group} />{/if}
              </GroupCard>
            {/each}
          </div>
          <Pager bind:offset size={PAGE} {total} />
        {/if}
      {/snippet}
    </Loaded>
  </section>
{/if}
