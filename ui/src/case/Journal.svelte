<!-- An erasure that has stopped: what each store has done, and what it still has to do. -->
<script lang="ts">
  import type { StoreSteps } from "../api/generated";
  import { number } from "../lib/format";
  import Badge from "../parts/Badge.svelte";

  let { journal }: { journal: StoreSteps[] } = $props();
</script>

<div class="sheet">
  <table aria-label="Changes by store">
    <thead>
      <tr><th>Store</th><th class="number">Changes made</th><th class="number">Waiting</th><th>Status</th></tr>
    </thead>
    <tbody>
      {#each journal as { store, done, waiting, is_in_doubt } (store)}
        <tr>
          <th scope="row"><bdi>{store}</bdi></th>
          <td class="number">{number(done)}</td>
          <td class="number">{number(waiting)}</td>
          <td>
            {#if waiting === 0}
              <Badge tone="good" icon="check">Done</Badge>
            {:else if is_in_doubt}
              <Badge tone="caution" icon="alert">Sent, but not confirmed</Badge>
            {:else}
              <Badge>Not begun</Badge>
            {/if}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</div>
