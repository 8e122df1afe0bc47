<script lang="ts">
  import Entry from "./entry/Entry.svelte";
  import Lock from "./entry/Lock.svelte";
  import { app } from "./lib/app.svelte";
  import { theme } from "./lib/theme.svelte";
  import Shell from "./shell/Shell.svelte";

  $effect.pre(() => {
    document.documentElement.dataset.theme = theme.isDark ? "dark" : "light";
  });

  // The browser's own menu offers to reload the page, which would lose what was typed.
  function oncontextmenu(event: MouseEvent): void {
    const inField = event.target instanceof Element && event.target.closest("input, textarea");
    if (!inField && getSelection()?.isCollapsed) event.preventDefault();
  }
</script>

<svelte:document {oncontextmenu} />

{#if app.me}
  {#key `${app.me.operator.id} ${app.me.practice && app.me.public_key}`}
    <Lock name={app.me.operator.name}><Shell me={app.me} /></Lock>
  {/key}
{:else}
  <Entry />
{/if}
