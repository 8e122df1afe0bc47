<!-- Where the person was found, by store and layer. Each figure filters the list. -->
<script lang="ts">
  import { LAYERS, type Layer, type Summary } from "../api/generated";
  import { count, number } from "../lib/format";

  interface Props {
    summary: Summary;
    store: string | null;
    layer: Layer | null;
    onpick: (store: string | null, layer: Layer | null) => void;
  }
  let { summary, store, layer, onpick }: Props = $props();
  const most = $derived(Math.max(1, ...summary.counts.map((found) => found.records)));

  const found = (name: string, at: Layer): number =>
    summary.counts.find((count) => count.store === name && count.layer === at)?.records ?? 0;
</script>

<div class="sheet">
  <table aria-label="Records found, by store and layer">
    <thead>
      <tr>
        <th>{count(summary.records, "record")} found</th>
        {#each LAYERS as { title } (title)}<th class="cell">{title}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each summary.stores as reading (reading.store)}
        {@const incomplete = summary.problems.some((problem) => problem.store === reading.store)}
        <tr>
          <th scope="row">
            <bdi>{reading.store}</bdi>
            <p class="hint">{incomplete ? "Not read to the end" : `${count(reading.records_read, "record")} read`}</p>
          </th>
          {#each LAYERS as column (column.layer)}
            {@const records = found(reading.store, column.layer)}
            {@const picked = store === reading.store && layer === column.layer}
            <td class="cell">
              {#if records > 0}
                <button
                  aria-pressed={picked}
                  aria-label="{number(records)} in {column.title} of {reading.store}"
                  onclick={() => (picked ? onpick(null, null) : onpick(reading.store, column.layer))}
                >
                  {number(records)}<span style:width="{Math.max(6, (100 * records) / most)}%"></span>
                </button>
              {:else}
                <span class="soft">{incomplete ? "?" : "–"}</span>
              {/if}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  th {
    padding-block: 6px;
    overflow-wrap: anywhere;
  }
  .cell {
    width: 12.5%;
    padding-inline: 0 var(--s2);
    text-align: center;
    white-space: nowrap;
  }
  td.cell {
    padding-block: var(--s1);
  }
  button {
    position: relative;
    width: 100%;
    min-height: 36px;
    overflow: hidden;
    background: var(--accent-tint);
    color: var(--accent);
    font-weight: 650;
  }
  button[aria-pressed="false"]:not(:hover) {
    border-color: transparent;
  }
  button span {
    position: absolute;
    inset: auto auto 0 0;
    height: 3px;
    background: var(--accent);
  }
</style>
