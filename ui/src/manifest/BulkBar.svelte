<!-- One decision for the ticked findings, or for all that the filters pick, on every page. -->
<script lang="ts">
  import { api } from "../api/commands";
  import type { Decision, GroupFilter } from "../api/generated";
  import type { OpenCase } from "../case/open-case.svelte";
  import { count, number } from "../lib/format";
  import { CHOICES } from "../lib/words";
  import { only } from "./groups";
  import RetainDialog from "./RetainDialog.svelte";
  import type { Selection } from "./selection.svelte";

  let { open, filter, total, selection }: { open: OpenCase; filter: GroupFilter; total: number; selection: Selection } =
    $props();
  let retaining = $state(false);
  let report = $state("");

  const picked = $derived(selection.all ? total : selection.ticked.size);

  async function decide(reference: string, decision: Decision | null): Promise<void> {
    const asked = picked;
    // With no ids, a filter would pick everything.
    if (asked === 0) return;
    const decided = await api.decide(
      reference,
      selection.all ? filter : only({ ids: [...selection.ticked] }),
      decision,
    );
    const skipped = asked > decided ? ` That choice is not open for the other ${number(asked - decided)}.` : "";
    report = `Applied to ${count(decided, "finding")}.${skipped}`;
    selection.clear();
  }

  const act = (decision: Decision | null): Promise<boolean> => open.act((reference) => decide(reference, decision));
</script>

<div class="row" class:active={picked > 0} role="group" aria-label="Several findings at once">
  <label class="option">
    <input
      type="checkbox"
      checked={picked > 0}
      indeterminate={picked > 0 && picked < total}
      onchange={() => (picked > 0 ? selection.clear() : (selection.all = true))}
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
