<!-- Records by store and layer: what a plan would do, or what was done and what a fresh search still finds. -->
<script lang="ts">
  import type { StoreTally } from "../api/generated";
  import { number, sum } from "../lib/format";
  import { entries } from "../lib/words";
  import { FATES, totalOf } from "./tally";

  interface Props {
    stores: StoreTally[];
    tense: "planned" | "done";
    /** Gives null where that is not known. */
    left?: (store: string, layer: string) => number | null;
  }
  let { stores, tense, left }: Props = $props();
  const fates = $derived(entries(FATES).filter(([fate]) => totalOf(stores, fate) > 0));
  const rows = $derived(stores.flatMap(({ store, layers }) => layers.map((tally, index) => ({ store, tally, index }))));

  function leftIn(some: typeof rows): string {
    const known = some.flatMap(({ store, tally }) => left?.(store, tally.layer) ?? []);
    return known.length < some.length ? "Not checked" : number(sum(known));
  }
</script>

{#if rows.length > 0}
  <div class="sheet">
    <table>
      <thead>
        <tr>
          <th>Store</th><th>Layer</th><th class="number">{left ? "Found before" : "Found"}</th>
          {#each fates as [fate, titles] (fate)}<th class="number">{titles[tense]}</th>{/each}
          {#if left}<th class="number left">Left to erase now</th>{/if}
        </tr>
      </thead>
      <tbody>
        {#each rows as { store, tally, index } (`${store}/${tally.layer}`)}
          <tr>
            <td><bdi class:unseen={index > 0}>{store}</bdi></td>
            <th scope="row">{tally.layer}</th>
            <td class="number">{number(tally.found)}</td>
            {#each fates as [fate] (fate)}<td class="number" class:soft={!tally[fate]}>
                {tally[fate] ? number(tally[fate]) : "–"}
              </td>{/each}
            {#if left}<td class="number left">{leftIn([{ store, tally, index }])}</td>{/if}
          </tr>
        {/each}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row" colspan="2">In all</th>
          <td class="number">{number(totalOf(stores, "found"))}</td>
          {#each fates as [fate] (fate)}<td class="number">{number(totalOf(stores, fate))}</td>{/each}
          {#if left}<td class="number left">{leftIn(rows)}</td>{/if}
        </tr>
      </tfoot>
    </table>
  </div>
{/if}

<style>
  th,
  td {
    padding-block: 6px;
  }
  tfoot {
    font-weight: 620;
  }
  .left {
    background: var(--accent-tint);
  }
</style>
