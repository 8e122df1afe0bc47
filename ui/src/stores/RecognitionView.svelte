<script lang="ts">
  import type { Recognition } from "../api/generated";
  import { count, list, number, unturned } from "../lib/format";
  import { layerTitle } from "../lib/words";
  import Notice from "../parts/Notice.svelte";
  import Pager from "../parts/Pager.svelte";

  const PAGE = 15;

  let { seen }: { seen: Recognition } = $props();
  let offset = $state(0);
</script>

<Notice tone={seen.gaps.length > 0 ? "plain" : "good"}>
  {#if seen.places.length > 0}
    <strong>{seen.kind}, with {count(seen.records, "record")} in {count(seen.places.length, "place")}.</strong>
  {/if}
  {unturned(seen.recognised.join(" "))}
</Notice>
{#each seen.gaps as { place, cause }, index (index)}
  <Notice tone="danger">
    <strong><bdi>{place}</bdi> cannot be read.</strong>
    {unturned(cause)} No case can be complete until this is mended or left out.
  </Notice>
{/each}
{#each seen.warnings as warning, index (index)}<Notice tone="caution">{unturned(warning)}</Notice>{/each}
{#if seen.places.length > 0}
  <table>
    <thead><tr><th>Place</th><th>Holds</th><th>Recognised as</th><th class="number">Records</th></tr></thead>
    <tbody>
      {#each seen.places.slice(offset, offset + PAGE) as place (place.name)}
        <tr>
          <th scope="row"><bdi>{place.name}</bdi></th>
          <td>{list(place.layers.map(layerTitle)) || "–"}{place.has_vectors ? ", with vectors" : ""}</td>
          <td class="soft">{list(place.profiles) || "–"}</td>
          <td class="number">{number(place.records)}</td>
        </tr>
      {/each}
    </tbody>
  </table>
  <Pager bind:offset size={PAGE} total={seen.places.length} />
{/if}

<style>
  th,
  td {
    padding-block: var(--s1);
  }
  tbody th {
    overflow-wrap: anywhere;
  }
</style>
