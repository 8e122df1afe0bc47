<script lang="ts">
  import type { Snippet } from "svelte";
  import { takeFocus } from "../lib/focus";

  let { title, lead, actions, children }: { title: string; lead?: string; actions?: Snippet; children: Snippet } =
    $props();
</script>

<header class="row">
  <div class="grow">
    <h1 tabindex="-1" {@attach takeFocus}>{title}</h1>
    {#if lead}<p class="soft">{lead}</p>{/if}
  </div>
  {@render actions?.()}
</header>
{@render children()}

<style>
  header {
    align-items: flex-start;
    gap: var(--s3);
  }
  div {
    min-width: 200px;
  }
  p {
    margin-top: var(--s1);
  }
</style>
