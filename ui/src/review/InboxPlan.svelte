<!-- One plan in the inbox. The next does not follow by itself, or a second press of A would approve it unread. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { OpenCase } from "../case/open-case.svelte";
  import Approve from "../case/steps/Approve.svelte";
  import { app } from "../lib/app.svelte";
  import { takeFocus } from "../lib/focus";
  import Empty from "../parts/Empty.svelte";
  import Loaded from "../parts/Loaded.svelte";

  let { reference, onreviewed, onnext }: { reference: string; onreviewed: () => void; onnext?: () => void } = $props();
  const open = new OpenCase(untrack(() => reference));
  const stage = $derived(open.snapshot.value?.view.row.stage);

  $effect(() => {
    if (stage && stage !== "approve") untrack(onreviewed);
  });
</script>

<Loaded query={open.snapshot}>
  {#snippet children({ view, plan })}
    {#if stage === "approve"}
      <Approve {open} {view} {plan} />
    {:else}
      <Empty
        title={view.approval ? `${reference} is approved` : `${reference} is back with its handler`}
        text={onnext ? "Another plan waits for you." : "That was the last plan that waited for you."}
      >
        <div class="row">
          <button onclick={() => app.openCase(reference)}>Open the case</button>
          <button class="primary" onclick={onnext ?? (() => app.go("queue"))} {@attach takeFocus}>
            {onnext ? "Next plan" : "Go to the requests"}
          </button>
        </div>
      </Empty>
    {/if}
  {/snippet}
</Loaded>
