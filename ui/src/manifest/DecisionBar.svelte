<script lang="ts">
  import { api } from "../api/commands";
  import type { Choice, Decision, GroupView } from "../api/generated";
  import type { OpenCase } from "../case/open-case.svelte";
  import { CHOICES } from "../lib/words";
  import Icon from "../parts/Icon.svelte";
  import { only } from "./groups";
  import RetainDialog from "./RetainDialog.svelte";
  import RewriteDialog from "./RewriteDialog.svelte";

  let { open, group }: { open: OpenCase; group: GroupView } = $props();
  let asking = $state<Choice | null>(null);

  const decide = (decision: Decision | null) => (reference: string) =>
    api.decide(reference, only({ ids: [group.id] }), decision);
  const ondecide = (decision: Decision): Promise<number> => open.change(decide(decision));

  function choose(choice: Choice): void {
    if (choice === "rewrite" || choice === "retain") asking = choice;
    else void open.act(decide({ choice }));
  }
</script>

<div class="row" role="group" aria-label="Decision">
  {#each group.choices as choice (choice)}
    {@const chosen = group.decision?.choice === choice}
    <button
      class="small"
      aria-pressed={chosen}
      title={choice === "delete" ? group.deleting : undefined}
      onclick={() => choose(choice)}
    >
      {#if chosen}<Icon name="check" size={12} />{/if}{CHOICES[choice].verb}
    </button>
  {/each}
  <span class="grow"></span>
  {#if group.decided_by}
    <span class="hint">Decided by <bdi>{group.decided_by}</bdi></span>
    <button class="link small" onclick={() => open.act(decide(null))}>Undo</button>
  {:else if group.decision}
    <span class="hint">As suggested</span>
  {/if}
</div>
{#if group.obstacle}<p class="hint">{group.obstacle}</p>{/if}

{#if asking === "rewrite"}
  <RewriteDialog {group} {ondecide} onclose={() => (asking = null)} />
{:else if asking === "retain"}
  <RetainDialog earlier={group.decision} {ondecide} onclose={() => (asking = null)} />
{/if}
