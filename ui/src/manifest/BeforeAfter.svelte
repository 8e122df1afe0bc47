<script lang="ts">
  import type { GroupView } from "../api/generated";
  import type { OpenCase } from "../case/open-case.svelte";
  import { app } from "../lib/app.svelte";
  import { toSpans } from "./groups";
  import Passage from "./Passage.svelte";
  import SpanEditor from "./SpanEditor.svelte";

  let { open, group }: { open: OpenCase; group: GroupView } = $props();
  let passage = $state<HTMLElement>();
  const spans = $derived(toSpans(group.change));
  const view = $derived(open.snapshot.value?.view);
  const reviewing = $derived(view?.row.stage === "approve" || view?.sent_back?.by === app.me?.operator.name);
  const editable = $derived(
    group.decision?.choice === "redact" && (app.can("handle") || (reviewing && app.can("approve"))),
  );
</script>

<div class="change">
  <div class="before">
    <p class="hint">Before</p>
    <Passage bind:element={passage}>
      {#each spans as { before, after }, index (index)}
        {#if after === null}{before}{:else if before}<del>{before}</del>{/if}
      {/each}
    </Passage>
  </div>
  <div class="after">
    <p class="hint">After</p>
    <Passage>
      {#each spans as { before, after }, index (index)}
        {#if after === null}{before}{:else if after}<ins>{after}</ins>{/if}
      {/each}
    </Passage>
  </div>
  {#if editable && passage}<SpanEditor {open} group={group.id} {spans} {passage} {reviewing} />{/if}
</div>

<style>
  .change {
    position: relative;
    display: grid;
    grid-template-columns: 1fr 1fr;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  .before,
  .after {
    min-width: 0;
    padding: var(--s2) var(--s3);
  }
  .after {
    border-left: 1px solid var(--line);
  }
  .hint {
    user-select: none;
  }
  del,
  ins {
    padding: 1px 2px;
    border-radius: 3px;
  }
  del {
    background: var(--danger-tint);
    color: var(--danger);
    text-decoration-thickness: 1px;
  }
  ins {
    background: var(--accent-tint);
    color: var(--accent);
    font-weight: 560;
    text-underline-offset: 3px;
  }
</style>
