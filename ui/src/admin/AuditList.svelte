<script lang="ts">
  import { api } from "../api/commands";
  import { app } from "../lib/app.svelte";
  import { moment, number } from "../lib/format";
  import { Query } from "../lib/query.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import { actionWords, detailWords } from "./audit-words";

  const PAGE = 50;

  let pageStarts = $state.raw<number[]>([]);

  const trail = new Query(async () => {
    const page = api.audit(null, pageStarts.at(-1) ?? null, PAGE + 1);
    const [entries, store, operator] = await Promise.all([page, api.stores(), api.operators()]);
    return { entries: entries.slice(0, PAGE), older: entries[PAGE], names: { store, operator } };
  });
</script>

<Loaded query={trail}>
  {#snippet children({ entries, older, names })}
    <div class="sheet">
      <table>
        <thead>
          <tr>
            <th class="number">Entry</th><th>When</th><th>Who</th><th>What</th><th>Case</th>
          </tr>
        </thead>
        <tbody>
          {#each entries as entry (entry.entry)}
            {@const about = entry.case}
            <tr>
              <td class="number soft">{number(entry.entry)}</td>
              <td class="nowrap soft">{moment(entry.at)}</td>
              <td class="who"><bdi>{entry.operator ?? "–"}</bdi></td>
              <td>
                {actionWords(entry.action)}
                <p class="hint"><bdi>{detailWords(entry, names)}</bdi></p>
              </td>
              <td class="nowrap">
                {#if about}<button class="link" onclick={() => app.openCase(about)}>{about}</button>{/if}
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
    {#if older || pageStarts.length > 0}
      <nav class="row" aria-label="Pages">
        <button disabled={pageStarts.length === 0} onclick={() => (pageStarts = pageStarts.slice(0, -1))}>Newer</button>
        <button disabled={!older} onclick={() => older && (pageStarts = [...pageStarts, older.entry + 1])}>
          Older
        </button>
      </nav>
    {/if}
  {/snippet}
</Loaded>

<style>
  td {
    padding-block: 6px;
    vertical-align: baseline;
  }
  .who {
    width: 17%;
  }
</style>
