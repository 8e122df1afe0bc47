<!-- One decision for the ticked findings, or for all that the filters pick, on every page. -->
<script lang="ts">
  import type { SvelteSet } from "svelte/reactivity";
  import { api } from "../api/commands";
  import type { Decision, GroupFilter } from "../api/generated";
  import type { OpenCase } from "../case/open-case.svelte";
  import { count, number } from "../lib/format";
  import { CHOICES } from "../lib/words";
  import { only } from "./groups";
  import RetainDialog from "./RetainDialog.svelte";

  let {
    open,
    filter,
    total,
    ticked,
  }: { open: OpenCase; filter: GroupFilter; total: number; ticked: SvelteSet<string> } = $props();
  let retaining = $state(false);
  let report = $state("");
  // Other filters pick other findings, so "all" starts again.
  let all = $derived.by(() => {
    void filter;
    return false;
  });
  const picked = $derived(ticked.size || (all ? total : 0));

  async function decide(reference: string, decision: Decision | null): Promise<void> {
    const asked = picked;
    const decided = await api.decide(reference, ticked.size > 0 ? only({ ids: [...ticked] }) : filter, decision);
    const skipped = asked > decided ? ` That choice is not open for the other ${number(asked - decided)}.` : "";
    report = `Applied to ${count(decided, "finding")}.${skipped}`;
    ticked.clear();
    all = false;
  }

  const act = (decision: Decision | null): Promise<boolean> => open.act((reference) => decide(reference, decision));
</script>

<div class="row" class:active={picked > 0} role="group" aria-label="Several findings at once">
  <label class="option">
    <input
      type="checkbox"
      checked={picked > 0}
      indeterminate={ticked.size > 0 && ticked.size < total}
      onchange={() => {
        all = picked === 0;
        ticked.clear();
      }}
    />
    {picked > 0 ? `${number(picked)} selected` : `Select all ${count(total, "finding")}`}
  </label>
  <span class="grow hint" role="status">{picked > 0 ? "" : report}</span>
  {#if picked > 0}
    {#each ["delete", "redact", "not-this-person"] as const as choice (choice)}
      <button class="small" onclick={() => act({ choice })}>{CHOICES[choice].verb}</button>
    {/each}
    <button class="small" onclick={() => (retaining = true)}>{CHOICES.retain.verb}</button>
    <button class="small" onclick={() => act(null)}>Back to suggested</button>
  {/if}
</div>

{#if retaining}
  <RetainDialog
    earlier={null}
    ondecide={(decision) => open.change((reference) => decide(reference, decision))}
    onclose={() => (retaining = false)}
  />
{/if}

<style>
  div {
    min-height: 36px;
    padding: var(--s1) var(--s2) var(--s1) 17px;
    border-radius: var(--radius);
    font-size: var(--text-small);
  }
  label {
    align-items: center;
  }
  .active {
    background: var(--accent-tint);
  }
</style>
