<!-- Each bar has its figure above it, and a whole phrase for a screen reader. -->
<script lang="ts">
  import { api } from "../api/commands";
  import type { MonthOfCases } from "../api/generated";
  import { count, number } from "../lib/format";
  import { Query } from "../lib/query.svelte";
  import Loaded from "../parts/Loaded.svelte";

  const narrow = new Intl.DateTimeFormat(undefined, { month: "narrow", timeZone: "UTC" });
  const full = new Intl.DateTimeFormat(undefined, { month: "long", year: "numeric", timeZone: "UTC" });

  const CHARTS: {
    title: string;
    value: (month: MonthOfCases) => number | null;
    words: (month: MonthOfCases) => string;
  }[] = [
    {
      title: "Requests received",
      value: ({ received }) => received,
      words: ({ received }) => count(received, "request"),
    },
    {
      title: "Median days to close",
      value: ({ median_days }) => median_days,
      words: ({ median_days, closed }) =>
        median_days === null ? "none closed" : `${count(median_days, "day")}, of ${number(closed)} closed`,
    },
  ];

  const months = new Query(api.monthsOfCases);
</script>

<section class="card" aria-label="The last twelve months">
  <Loaded query={months}>
    {#snippet children(all)}
      <div class="columns">
        {#each CHARTS as { title, value, words } (title)}
          {@const most = Math.max(1, ...all.map((month) => value(month) ?? 0))}
          <div class="tight">
            <h2>{title} <span class="hint">in the last twelve months</span></h2>
            <ol class="bare">
              {#each all as month (month.month)}
                {@const size = value(month)}
                {@const phrase = `${full.format(new Date(month.month))}: ${words(month)}`}
                <li title={phrase}>
                  <span class="unseen">{phrase}</span>
                  <span aria-hidden="true">{size === null ? "–" : number(size)}</span>
                  <span class="bar" style:height="{(48 * (size ?? 0)) / most}px"></span>
                  <span class="soft" aria-hidden="true">{narrow.format(new Date(month.month))}</span>
                </li>
              {/each}
            </ol>
          </div>
        {/each}
      </div>
    {/snippet}
  </Loaded>
</section>

<style>
  .columns {
    column-gap: var(--s6);
  }
  h2 {
    font-size: var(--text);
  }
  .hint {
    font-weight: 400;
  }
  ol {
    display: grid;
    grid-template-columns: repeat(12, minmax(0, 1fr));
    gap: var(--s1);
    align-items: end;
    min-height: 82px;
  }
  li {
    position: relative;
    display: flex;
    flex-direction: column;
    font-size: 11px;
    text-align: center;
    white-space: nowrap;
  }
  .bar {
    box-sizing: content-box;
    border-bottom: 1px solid var(--edge);
    background: var(--accent);
  }
</style>
