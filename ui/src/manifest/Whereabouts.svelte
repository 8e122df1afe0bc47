<script lang="ts">
  import type { GroupView } from "../api/generated";
  import { count, list, number } from "../lib/format";
  import { layerTitle } from "../lib/words";

  let { group }: { group: GroupView } = $props();
  const layers = $derived(group.counts.map(({ layer }) => layerTitle(layer).toLowerCase()));
</script>

<details class="hint">
  <summary>
    {count(group.records, "record")} in {list(layers.filter((layer, index) => layers.indexOf(layer) === index))}
  </summary>
  <ul>
    {#each group.members as { store, place, key, layer }, index (index)}
      <li>{layerTitle(layer)}: <bdi>{store}</bdi> › <bdi>{place}</bdi> › <code><bdi>{key}</bdi></code></li>
    {/each}
    {#if group.records > group.members.length}<li>and {number(group.records - group.members.length)} more</li>{/if}
  </ul>
</details>

<style>
  summary {
    color: inherit;
    line-height: 24px;
  }
</style>
