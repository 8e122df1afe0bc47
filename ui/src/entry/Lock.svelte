<!-- Hides the work without taking it down, so that the operator comes back to the same place and the same text. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { idle } from "../lib/idle.svelte";
  import Unlock from "./Unlock.svelte";

  let { name, children }: { name: string; children: Snippet } = $props();
  $effect(idle.watch);

  let focused: Element | null = null;
  $effect.pre(() => {
    if (idle.locked) focused = document.activeElement;
  });
  $effect(() => {
    if (!idle.locked && focused instanceof HTMLElement) focused.focus({ preventScroll: true });
  });
</script>

{#if idle.locked}<Unlock {name} />{/if}
<div class:hidden={idle.locked}>{@render children()}</div>

<style>
  div {
    display: contents;
  }
  /* An open dialog does not inherit this. */
  .hidden :global(*) {
    visibility: hidden !important;
  }
</style>
