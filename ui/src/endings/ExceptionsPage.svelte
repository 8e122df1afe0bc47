<script lang="ts">
  import { api } from "../api/commands";
  import { app } from "../lib/app.svelte";
  import { day, number } from "../lib/format";
  import { Query } from "../lib/query.svelte";
  import Badge from "../parts/Badge.svelte";
  import Empty from "../parts/Empty.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import Page from "../parts/Page.svelte";

  const exceptions = new Query(() => api.exceptions(null));
</script>

<Page title="Exceptions" lead="Records that closed cases kept under a legal exception, by the date of their review.">
  <Loaded query={exceptions}>
    {#snippet children(all)}
      {#if all.length === 0}
        <Empty
          title="No exception is standing"
          text="When you retain records in a case, they are listed here from its closing until they are erased."
        />
      {:else}
        <div class="sheet">
          <table>
            <thead>
              <tr><th>Case</th><th>Exception and basis</th><th class="number">Records</th><th>Review on</th></tr>
            </thead>
            <tbody>
              {#each all as standing (`${standing.case} ${standing.number}`)}
                <tr>
                  <th scope="row">
                    <button class="link" onclick={() => app.openCase(standing.case)}>
                      <bdi>{standing.person ?? standing.case}</bdi>
                    </button>
                    {#if standing.person}<p class="hint nowrap">{standing.case}</p>{/if}
                  </th>
                  <td>
                    {standing.article}: {standing.title}
                    <p class="hint verbatim">{standing.reviews.at(-1)?.reason ?? standing.basis}</p>
                  </td>
                  <td class="number">{number(standing.records)}</td>
                  <td class="nowrap">
                    <p>{day(standing.review_on)}</p>
                    {#if standing.reviewed_in}
                      <Badge>Being reviewed</Badge>
                    {:else if standing.is_due}
                      <Badge tone="caution" icon="clock">Review due</Badge>
                    {/if}
                  </td>
                </tr>
              {/each}
            </tbody>
          </table>
        </div>
      {/if}
    {/snippet}
  </Loaded>
</Page>
