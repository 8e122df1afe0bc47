<script lang="ts">
  import { api } from "../api/commands";
  import type { SweptCase } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { number } from "../lib/format";
  import { Task } from "../lib/task.svelte";
  import { layerTitle } from "../lib/words";
  import Failed from "../parts/Failed.svelte";
  import Pager from "../parts/Pager.svelte";

  const SIZE = 10;

  let { cases }: { cases: SweptCase[] } = $props();
  const task = new Task();
  const sorted = $derived([...cases].sort((a, b) => Number(a.is_settled) - Number(b.is_settled)));
  let offset = $state(0);

  const followUp = (reference: string): Promise<boolean> =>
    task.run(async () => app.openCase(await api.followUp(reference)));
</script>

<Failed failure={task.failure} />
<table aria-label="What came back">
  <thead><tr><th>First case</th><th>What came back</th><th>Follow-up</th></tr></thead>
  <tbody>
    {#each sorted.slice(offset, offset + SIZE) as { case: first, counts, follow_up, is_settled } (first)}
      <tr>
        <th scope="row"><button class="link nowrap" onclick={() => app.openCase(first)}>{first}</button></th>
        <td>
          {#each counts as { store, layer, records }, index (index)}
            <p>{layerTitle(layer)} in <bdi>{store}</bdi>: {number(records)}</p>
          {/each}
        </td>
        <td>
          {#if follow_up}
            <button class="link" onclick={() => app.openCase(follow_up)}>
              {is_settled ? "Closed as" : "Open as"}
              {follow_up}
            </button>
          {:else if app.can("handle")}
            <button class="small" onclick={() => followUp(first)}>
              Open a follow-up<span class="unseen">&nbsp;to {first}</span>
            </button>
          {:else}
            <span class="soft">A handler has to open one.</span>
          {/if}
        </td>
      </tr>
    {/each}
  </tbody>
</table>
<Pager bind:offset size={SIZE} total={cases.length} />
