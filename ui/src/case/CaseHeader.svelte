<script lang="ts" module>
  const TABS = ["Next step", "Request", "Dates", "Letters", "History and notes"] as const;
  export type Tab = (typeof TABS)[number];
</script>

<script lang="ts">
  import type { DutyKind, QueueRow } from "../api/generated";
  import { dutyTitle } from "../deadline/words";
  import { day } from "../lib/format";
  import Countdown from "../parts/Countdown.svelte";

  const DUTY_TABS: Record<DutyKind, Tab> = {
    acknowledge: "Dates",
    "extension-notice": "Dates",
    answer: "Next step",
    "send-reply": "Letters",
    "tell-recipients": "Letters",
    "review-exception": "Next step",
  };

  let { row, tab = $bindable() }: { row: QueueRow; tab: Tab } = $props();
  const otherDuty = $derived(row.next_duty?.kind === "answer" ? null : row.next_duty);
</script>

<header>
  <div class="row">
    <h1 class="grow"><bdi>{row.person ?? row.reference}</bdi></h1>
    <nav aria-label="This case">
      {#each TABS as title (title)}
        <button class="small" aria-current={tab === title} onclick={() => (tab = title)}>{title}</button>
      {/each}
    </nav>
  </div>
  <p class="row soft">
    {#if row.person}{row.reference} ·{/if}
    Received {day(row.received)} · Due {day(row.due)}
    {#if row.paused_due}(perhaps {day(row.paused_due)}){/if}
    {#if !otherDuty || !row.is_open}<Countdown {row} />{/if}
    {#if row.stage !== "closed" && (row.is_due_reported || row.paused_due)}
      <button class="link" onclick={() => (tab = "Dates")}>Why the date is not certain</button>
    {/if}
  </p>
  {#if otherDuty}
    <p class="row">
      <button class="link" onclick={() => (tab = DUTY_TABS[otherDuty.kind])}>
        {dutyTitle(otherDuty.kind)} by {day(otherDuty.due)}
      </button>
      {#if row.is_open}<Countdown {row} />{/if}
    </p>
  {/if}
</header>

<style>
  div {
    align-items: flex-start;
  }
  h1 {
    /* A long name gets the whole width, and the tabs go below it. */
    flex-basis: auto;
  }
  p {
    margin-top: 2px;
  }
  nav {
    display: flex;
    flex-wrap: wrap;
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
