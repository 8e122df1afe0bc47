<script lang="ts">
  import type { SignedIn } from "../api/generated";
  import { app, type Page } from "../lib/app.svelte";
  import { idle } from "../lib/idle.svelte";
  import { jobs } from "../lib/jobs.svelte";
  import { theme } from "../lib/theme.svelte";
  import { ROLES } from "../lib/words";
  import Icon, { type IconName } from "../parts/Icon.svelte";
  import Logo from "../parts/Logo.svelte";
  import WatchBadge from "../watch/WatchBadge.svelte";

  const PLACES: [Page, string, IconName][] = [
    ["queue", "Requests", "tray"],
    ["watch", "Watch", "eye"],
    ["register", "Register", "table"],
    ["holds", "Legal holds", "padlock"],
    ["exceptions", "Exceptions", "clock"],
    ["stores", "Stores", "store"],
    ["operators", "Operators", "people"],
    ["tokens", "API tokens", "key"],
    ["audit", "Audit trail", "trail"],
    ["letters", "Letter settings", "letter"],
    ["settings", "Settings", "sliders"],
  ];

  let { me }: { me: SignedIn } = $props();
  const current = $derived(["case", "new", "import"].includes(app.route.page) ? "queue" : app.route.page);
</script>

<nav aria-label="Main">
  <div class="name">
    <p class="row"><Logo size={26} /><strong>Erasure Desk</strong></p>
    <p class="hint"><bdi>{me.organisation}</bdi></p>
  </div>
  {#each PLACES as [page, title, icon] (page)}
    <button aria-current={page === current ? "page" : undefined} onclick={() => app.go(page)}>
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
  <button disabled={jobs.size > 0} onclick={() => app.signOut()}>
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
    padding: 0 var(--s2);
    border: 0;
    color: var(--soft-ink);
  }
  button[aria-current] {
    background: var(--accent-tint);
    color: var(--accent);
    font-weight: 650;
  }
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
    button :global(svg) {
      display: none;
    }
  }
</style>
