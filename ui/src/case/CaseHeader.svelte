<script lang="ts" module>
  const TABS = ["Next step", "Request", "Dates", "Letters", "History and notes"] as const;
  export type Tab = (typeof TABS)[number];
</script>

<script lang="ts">
  import type { QueueRow } from "../api/generated";
  import { dutyTitle } from "../deadline/words";
  import { day } from "../lib/format";
  import Countdown from "../parts/Countdown.svelte";

  let { row, tab = $bindable() }: { row: QueueRow; tab: Tab } = $props();
  const otherDuty = $derived(row.next_duty?.kind === "answer" ? null : row.next_duty);
</script>

<header class="row">
  <div class="grow">
    <h1><bdi>{row.person ?? row.reference}</bdi></h1>
    <p class="row soft">
      {#if row.person}{row.reference} ·{/if}
      Received {day(row.received)} · Due {day(row.due)}
      {#if row.paused_due}(perhaps {day(row.paused_due)}){/if}
      {#if row.is_due_reported || row.paused_due}
        <button class="link" onclick={() => (tab = "Dates")}>Not certain: see why</button>
      {/if}
      {#if !otherDuty}<Countdown {row} />{/if}
    </p>
    {#if otherDuty}
      <p class="row">
        <button class="link" onclick={() => (tab = "Dates")}>
          {dutyTitle(otherDuty.kind)} by {day(otherDuty.due)}
        </button>
        <Countdown {row} />
      </p>
    {/if}
  </div>
  <nav aria-label="This case">
    {#each TABS as title (title)}
      <button class="small" aria-current={tab === title} onclick={() => (tab = title)}>{title}</button>
    {/each}
  </nav>
</header>

<style>
  header {
    align-items: flex-start;
  }
  .grow {
    min-width: 240px;
  }
  p {
    margin-top: 2px;
  }
  nav {
    display: flex;
    padding: 2px;
    border-radius: var(--radius);
    background: var(--sunken);
  }
  nav button {
    border-color: transparent;
    background: none;
    color: var(--soft-ink);
  }
  nav button[aria-current="true"] {
    border-color: var(--edge);
    background: var(--paper);
    color: var(--ink);
  }
</style>
