<script lang="ts">
  import { api } from "../api/commands";
  import type { StoreView } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { Task } from "../lib/task.svelte";
  import Failed from "../parts/Failed.svelte";
  import Notice from "../parts/Notice.svelte";

  let { store, onchanged }: { store: StoreView; onchanged: () => Promise<void> } = $props();
  const task = new Task();
</script>

{#each store.exclusions as { place, reason } (place)}
  <Notice tone="caution">
    <div class="row">
      <p class="grow">
        <strong>
          {#if place === null}The whole store{:else}“<bdi>{place}</bdi>”{/if} is left out of every search.
        </strong> <bdi>{reason}</bdi>
      </p>
      {#if app.can("administer")}
        <button class="small" onclick={() => task.run(() => api.include(store.name, place).then(onchanged))}>
          Search it again
        </button>
      {/if}
    </div>
  </Notice>
{/each}
<Failed failure={task.failure} />
