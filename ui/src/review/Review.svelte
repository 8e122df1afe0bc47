<script lang="ts">
  import { api } from "../api/commands";
  import type { CaseView } from "../api/generated";
  import type { OpenCase } from "../case/open-case.svelte";
  import { app } from "../lib/app.svelte";
  import { count } from "../lib/format";
  import { Query } from "../lib/query.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import Notice from "../parts/Notice.svelte";
  import Pager from "../parts/Pager.svelte";
  import DecisionBar from "../manifest/DecisionBar.svelte";
  import GroupCard from "../manifest/GroupCard.svelte";
  import { only, PAGE } from "../manifest/groups";

  let { open, view }: { open: OpenCase; view: CaseView } = $props();
  // Until it is approved, whoever is waiting for that may still change their mind.
  const mayRevise = $derived(view.waits_because !== null && app.can("handle"));
  let everything = $state(false);
  let offset = $state(0);

  const page = new Query(() => {
    // Every change to the case brings a new snapshot.
    void open.snapshot.value;
    return api.groups(open.reference, only({ for_review: !everything }), offset, PAGE);
  });
</script>

<Notice>
  <strong>A redaction is an erasure only if the person can no longer reasonably be identified.</strong>
  Read each “After” as a colleague of theirs would. If a role, place or event gives them away, select those words under “Before”
  and hide them, or send the plan back.
</Notice>
<Loaded query={page}>
  {#snippet children({ groups, total })}
    <div class="row">
      <h2 class="grow">
        {count(total, "decision")}{#if view.submitted_by}<span class="soft">
            , sent by <bdi>{view.submitted_by}</bdi>
          </span>{/if}
      </h2>
      <label class="option">
        <input type="checkbox" bind:checked={everything} onchange={() => (offset = 0)} />
        Also show deletions of the person’s own records
      </label>
    </div>
    <div class="tight">
      {#each groups as group (group.id)}<GroupCard {open} {group}>
          {#if mayRevise}<DecisionBar {open} {group} />{/if}
        </GroupCard>{/each}
    </div>
    <Pager bind:offset size={PAGE} {total} />
  {/snippet}
</Loaded>

<style>
  h2 span {
    font-weight: 400;
  }
</style>
