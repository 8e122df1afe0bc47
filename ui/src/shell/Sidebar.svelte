<script lang="ts">
  import type { SignedIn } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { idle } from "../lib/idle.svelte";
  import { jobs } from "../lib/jobs.svelte";
  import { theme } from "../lib/theme.svelte";
  import { ROLES } from "../lib/words";
  import Icon from "../parts/Icon.svelte";
  import Logo from "../parts/Logo.svelte";
  import WatchBadge from "../watch/WatchBadge.svelte";
  import { shortcut } from "./commands";
  import { places } from "./places";

  let { me, onsearch }: { me: SignedIn; onsearch: () => void } = $props();
  const current = $derived(["case", "new", "import"].includes(app.route.page) ? "queue" : app.route.page);
</script>

<nav aria-label="Main">
  <div class="name">
    <p class="row"><Logo size={26} /><strong>Erasure Desk</strong></p>
    <p class="hint"><bdi>{me.organisation}</bdi></p>
  </div>
  <button class="always" onclick={onsearch}>
    <Icon name="search" /><span class="grow">Go to…</span><kbd aria-hidden="true">{shortcut("k")}</kbd>
  </button>
  {#each places() as { page, title, icon } (page)}
    <button
      class:always={page === "queue"}
      class:apart={page === "stores"}
      aria-current={page === current ? "page" : undefined}
      onclick={() => app.go(page)}
    >
      <Icon name={icon} />{title}
      {#if page === "watch"}<WatchBadge />{/if}
    </button>
  {/each}
  <div class="operator">
    <strong><bdi>{me.operator.name}</bdi></strong>
    <p class="hint">{ROLES[me.operator.role].title}</p>
  </div>
  <button onclick={() => theme.toggle()}><Icon name="moon" />{theme.isDark ? "Light" : "Dark"} theme</button>
  {#if !me.practice}<button onclick={() => idle.lock()}><Icon name="padlock" />Lock now</button>{/if}
  <button class="always" disabled={jobs.size > 0} onclick={() => app.signOut()}>
    <Icon name="leave" />{me.practice ? "Leave practice" : "Sign out"}
  </button>
</nav>

<style>
  nav {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 2px;
    width: 184px;
    padding: var(--s3) var(--s2);
    overflow-y: auto;
    border-right: 1px solid var(--line);
    background: var(--paper);
  }
  .name {
    display: grid;
    gap: 6px;
    padding: var(--s2) var(--s2) var(--s4);
    overflow-wrap: anywhere;
  }
  .operator {
    margin-top: auto;
    padding: var(--s3) var(--s2) var(--s2);
    border-top: 1px solid var(--line);
  }
  button {
    justify-content: flex-start;
    gap: 10px;
    flex: none;
    min-height: 28px;
    padding: 0 var(--s2);
    border: 0;
    color: var(--soft-ink);
  }
  .grow {
    text-align: left;
  }
  .apart {
    margin-top: var(--s3);
  }
  button[aria-current] {
    background: var(--accent-tint);
    color: var(--accent);
    font-weight: 650;
  }
  /* The other places are under “Go to…”. */
  @media (max-width: 800px) {
    nav {
      flex-flow: row wrap;
      width: auto;
      padding: var(--s1);
      border-right: 0;
      border-bottom: 1px solid var(--line);
      font-size: var(--text-small);
    }
    .name,
    .operator,
    button:not(.always) {
      display: none;
    }
  }
</style>
