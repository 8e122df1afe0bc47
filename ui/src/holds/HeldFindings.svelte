<script lang="ts">
  import { api } from "../api/commands";
  import { number } from "../lib/format";
  import { Query } from "../lib/query.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import { only } from "../manifest/groups";

  const SHOWN = 5;

  let { reference, ids }: { reference: string; ids: string[] } = $props();
  const page = new Query(() => api.groups(reference, only({ ids }), 0, SHOWN));
</script>

<Loaded query={page}>
  {#snippet children({ groups, total })}
    <p>The held records are in these findings:</p>
    <ul>
      {#each groups as { id, segments } (id)}<li><bdi>{segments.map(({ text }) => text).join("")}</bdi></li>{/each}
      {#if total > SHOWN}<li>and {number(total - SHOWN)} more</li>{/if}
    </ul>
  {/snippet}
</Loaded>
