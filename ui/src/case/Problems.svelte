<script lang="ts">
  import type { Summary } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { count, unturned } from "../lib/format";
  import Notice from "../parts/Notice.svelte";

  let { summary }: { summary: Summary | null } = $props();
</script>

{#if summary}
  {#each summary.problems as { store, place, cause }, index (index)}
    <Notice tone="danger">
      <p>
        <strong>
          <bdi>{store}</bdi>{#if place}, <bdi>{place}</bdi>,{/if} was not read to the end.
        </strong>
        {unturned(cause)}
      </p>
      <p>
        Have this mended and scan again, or have an administrator leave it out of the search, which the certificate then
        says.
        {#if app.can("administer")}<button class="link" onclick={() => app.go("stores")}>Go to Stores</button>{/if}
      </p>
    </Notice>
  {/each}
  {#each summary.warnings as warning, index (index)}<Notice tone="caution">{unturned(warning)}</Notice>{/each}
  {#each summary.stores as { store, undecoded } (store)}
    {#each undecoded as [place, records] (place)}
      <Notice>
        In <bdi>{store}</bdi>, <bdi>{place}</bdi>, {count(records, "record")} could be searched only as raw bytes.
      </Notice>
    {/each}
  {/each}
{/if}
