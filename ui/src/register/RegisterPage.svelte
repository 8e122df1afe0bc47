<script lang="ts">
  import { api } from "../api/commands";
  import type { RegisterFormat } from "../api/generated";
  import { Query } from "../lib/query.svelte";
  import { Task } from "../lib/task.svelte";
  import Empty from "../parts/Empty.svelte";
  import Failed from "../parts/Failed.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import Notice from "../parts/Notice.svelte";
  import Page from "../parts/Page.svelte";
  import TextField from "../parts/TextField.svelte";
  import { usualPeriods, type Days } from "./periods";
  import RegisterTable from "./RegisterTable.svelte";

  let days = $state<Days>({ from: "", to: "" });
  const period = $derived({ from: days.from || null, to: days.to || null });
  const query = new Query(() => api.register(period));
  const task = new Task();
  let savedAs = $state<string | null>(null);

  const save = (format: RegisterFormat): Promise<boolean> =>
    task.run(async () => (savedAs = await api.saveRegister(period, format)));
</script>

<Page title="Register" lead="Every request and how it was answered. It names no requester.">
  {#snippet actions()}
    <button onclick={() => save("csv")}>CSV…</button>
    <button onclick={() => save("xlsx")}>Excel…</button>
    <button class="primary" onclick={() => save("pdf")}>Save the report…</button>
  {/snippet}
  <Failed failure={task.failure} />
  {#if savedAs}<Notice tone="good">Saved as <bdi>{savedAs}</bdi></Notice>{/if}
  <section class="card tight">
    <div class="row period">
      <TextField label="Received from" type="date" bind:value={days.from} />
      <TextField label="Up to" type="date" bind:value={days.to} />
    </div>
    <div class="row" role="group" aria-label="Usual periods">
      {#each usualPeriods() as [title, usual] (title)}
        <button
          class="small"
          aria-pressed={usual.from === days.from && usual.to === days.to}
          onclick={() => (days = { ...usual })}
        >
          {title}
        </button>
      {/each}
    </div>
  </section>
  <Loaded {query}>
    {#snippet children({ explained, rows })}
      {#if rows.length === 0}
        <Empty
          title="No request was received in this period"
          text="Choose another period, or record a request under Requests."
        />
      {:else}
        <section class="card tight">
          <dl class="headlines">
            {#each explained.filter((figure) => figure.is_headline) as { title, value } (title)}
              <div>
                <dt class="hint">{title}</dt>
                <dd>{value}</dd>
              </div>
            {/each}
          </dl>
          <details>
            <summary>All figures, and what they mean</summary>
            <dl class="facts">
              {#each explained as { title, value, definition } (title)}
                <dt>{title}: <strong>{value}</strong></dt>
                <dd>{definition}</dd>
              {/each}
            </dl>
          </details>
        </section>
        <RegisterTable {rows} />
      {/if}
    {/snippet}
  </Loaded>
</Page>

<style>
  .period {
    gap: var(--s4);
  }
  .headlines {
    display: flex;
    flex-wrap: wrap;
    gap: var(--s2) var(--s6);
  }
  .headlines dd {
    font-size: var(--text-title);
    font-weight: 650;
    line-height: 1.2;
  }
  .facts {
    margin-top: var(--s2);
  }
</style>
