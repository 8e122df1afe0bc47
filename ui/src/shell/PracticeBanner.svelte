<script lang="ts">
  import { api } from "../api/commands";
  import { app } from "../lib/app.svelte";
  import { jobs } from "../lib/jobs.svelte";
  import Dialog from "../parts/Dialog.svelte";
  import SwitchOperator from "./SwitchOperator.svelte";

  let resetting = $state(false);

  async function reset(): Promise<void> {
    app.me = await api.resetPractice();
    app.go("queue");
  }
</script>

<aside class="row" aria-label="Practice">
  <p class="grow"><strong>Practice workspace.</strong> Everything here is made up, and no real store can be touched.</p>
  <SwitchOperator class="small" />
  <button class="small" disabled={jobs.size > 0} onclick={() => (resetting = true)}>Start over…</button>
</aside>

{#if resetting}
  <Dialog title="Start the practice over?" action="Start over" onsubmit={reset} onclose={() => (resetting = false)}>
    <p>The made-up cases and store go back to how they began. Your own workspace is not touched.</p>
  </Dialog>
{/if}

<style>
  aside {
    padding: var(--s1) var(--s2) var(--s1) var(--s4);
    background: var(--practice);
    color: var(--on-practice);
    font-size: var(--text-small);
  }
  aside :global(button) {
    border-color: color-mix(in srgb, currentColor 60%, transparent);
    outline-color: currentColor;
    background: none;
  }
  aside :global(button:hover) {
    border-color: currentColor;
  }
</style>
