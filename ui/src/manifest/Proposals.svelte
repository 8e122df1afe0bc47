<script lang="ts">
  import { api } from "../api/commands";
  import type { Proposal, Subject } from "../api/generated";
  import type { OpenCase } from "../case/open-case.svelte";
  import { withProposal } from "../case/subject";
  import { app } from "../lib/app.svelte";
  import Icon from "../parts/Icon.svelte";
  import Notice from "../parts/Notice.svelte";

  let { open, subject, proposals }: { open: OpenCase; subject: Subject; proposals: Proposal[] } = $props();

  async function accept(proposal: Proposal): Promise<void> {
    // Amending takes this component off the page, and its properties with it.
    const theCase = open;
    if (await theCase.act((reference) => api.amend(reference, withProposal(subject, proposal))))
      await theCase.start("scan");
  }
</script>

{#if proposals.length > 0 && app.can("handle")}
  <Notice>
    <div class="row">
      <p>Also in the person’s own records. If it is theirs, add it and scan again:</p>
      {#each proposals as proposal (proposal.kind + proposal.value)}
        <button class="small" onclick={() => accept(proposal)}>
          <Icon name="plus" size={13} /><span class="unseen">Add</span><bdi>{proposal.value}</bdi>
        </button>
      {/each}
    </div>
  </Notice>
{/if}
