<!-- Files dropped anywhere on the window. src-tauri/src/inbox.rs keeps them, and sends these events. -->
<script lang="ts">
  import { on } from "svelte/events";
  import { app } from "../lib/app.svelte";
  import { drops } from "./drops.svelte";

  let isOver = $state(false);

  function dropped(): void {
    isOver = false;
    drops.count += 1;
    if (app.route.page !== "import") app.go("import");
  }

  $effect(() => on(window, "filesover", () => (isOver = true)));
  $effect(() => on(window, "filesgone", () => (isOver = false)));
  $effect(() => on(window, "filesdropped", dropped));
</script>

{#if isOver}
  <div role="status"><p class="card">Drop to import. You will see what was read first.</p></div>
{/if}

<style>
  div {
    position: fixed;
    inset: 0;
    z-index: 10;
    display: grid;
    place-items: center;
    background: var(--veil);
    pointer-events: none;
  }
  p {
    padding: var(--s6);
    border: 2px dashed var(--accent);
    font-size: var(--text-large);
  }
</style>
