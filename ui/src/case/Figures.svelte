<script lang="ts">
  import type { LayerCount } from "../api/generated";
  import { number } from "../lib/format";
  import { entries } from "../lib/words";
  import { FATES, totalOf } from "./tally";

  let { stores, tense }: { stores: { layers: LayerCount[] }[]; tense: "planned" | "done" } = $props();
</script>

<dl>
  {#each entries(FATES).filter(([fate]) => totalOf(stores, fate) > 0) as [fate, titles] (fate)}
    <div>
      <dt class="hint">{titles[tense]}</dt>
      <dd>{number(totalOf(stores, fate))}</dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: var(--s2) var(--s6);
  }
  dd {
    font-size: var(--text-title);
    font-weight: 650;
    line-height: 1.2;
  }
</style>
