<script lang="ts">
  import type { GroupFilter, Summary } from "../api/generated";
  import { number } from "../lib/format";
  import { GROUP_KINDS, layerTitle } from "../lib/words";
  import Icon from "../parts/Icon.svelte";

  interface Props {
    summary: Summary;
    undecided: number;
    filter: GroupFilter;
    onchange: (conditions: Partial<GroupFilter>) => void;
  }
  let { summary, undecided, filter, onchange }: Props = $props();
</script>

<div class="row" role="group" aria-label="Filters">
  {#if undecided > 0 || filter.undecided}
    <button class="small" aria-pressed={filter.undecided} onclick={() => onchange({ undecided: !filter.undecided })}>
      Undecided <span>{number(undecided)}</span>
    </button>
  {/if}
  {#each summary.groups.filter(([, groups]) => groups > 0) as [kind, groups] (kind)}
    <button
      class="small"
      aria-pressed={filter.kind === kind}
      onclick={() => onchange({ kind: filter.kind === kind ? null : kind })}
    >
      {GROUP_KINDS[kind]} <span>{number(groups)}</span>
    </button>
  {/each}
  {#if filter.layer}
    <button class="small" aria-pressed="true" onclick={() => onchange({ store: null, layer: null })}>
      {layerTitle(filter.layer)} in <bdi>{filter.store}</bdi><Icon name="cross" size={12} />
    </button>
  {/if}
  <input
    type="search"
    aria-label="Search the findings"
    placeholder="Search the text"
    size="12"
    dir="auto"
    value={filter.containing ?? ""}
    oninput={(event) => onchange({ containing: event.currentTarget.value || null })}
  />
</div>

<style>
  button {
    border-radius: 99px;
  }
  button[aria-pressed="false"] {
    border-color: var(--line);
  }
  span {
    font-weight: 700;
  }
  input[type="search"] {
    flex: 1 0 120px;
    max-width: 240px;
    min-height: 28px;
    margin-left: auto;
    padding-block: 2px;
    font-size: var(--text-small);
  }
</style>
