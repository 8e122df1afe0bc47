<script lang="ts">
  import { onMount } from "svelte";
  import AuditPage from "../admin/AuditPage.svelte";
  import OperatorsPage from "../admin/OperatorsPage.svelte";
  import SettingsPage from "../admin/SettingsPage.svelte";
  import type { SignedIn } from "../api/generated";
  import CasePage from "../case/CasePage.svelte";
  import LetterSetupPage from "../letters/LetterSetupPage.svelte";
  import DropZone from "../intake/DropZone.svelte";
  import ImportPage from "../intake/ImportPage.svelte";
  import ExceptionsPage from "../endings/ExceptionsPage.svelte";
  import HoldsPage from "../holds/HoldsPage.svelte";
  import { app } from "../lib/app.svelte";
  import { idle } from "../lib/idle.svelte";
  import NewRequest from "../queue/NewRequest.svelte";
  import QueuePage from "../queue/QueuePage.svelte";
  import RegisterPage from "../register/RegisterPage.svelte";
  import InboxPage from "../review/InboxPage.svelte";
  import StoresPage from "../stores/StoresPage.svelte";
  import TokensPage from "../tokens/TokensPage.svelte";
  import { sweeps } from "../watch/sweeps.svelte";
  import WatchPage from "../watch/WatchPage.svelte";
  import { commands, isPressed } from "./commands";
  import Palette from "./Palette.svelte";
  import PracticeBanner from "./PracticeBanner.svelte";
  import Sidebar from "./Sidebar.svelte";

  const PAGES = {
    queue: QueuePage,
    new: NewRequest,
    reviews: InboxPage,
    watch: WatchPage,
    register: RegisterPage,
    letters: LetterSetupPage,
    import: ImportPage,
    holds: HoldsPage,
    exceptions: ExceptionsPage,
    stores: StoresPage,
    operators: OperatorsPage,
    tokens: TokensPage,
    audit: AuditPage,
    settings: SettingsPage,
  };

  let { me }: { me: SignedIn } = $props();
  let searching = $state(false);
  onMount(sweeps.keepWatch);

  function onkeydown(event: KeyboardEvent): void {
    // Leaving the page would lose what is typed in a dialog.
    if (idle.locked || document.querySelector("dialog[open]")) return;
    const command = commands().find(({ key }) => isPressed(key, event));
    if (command) command.run();
    else if (isPressed("k", event)) searching = true;
    else return;
    event.preventDefault();
  }
</script>

<svelte:window {onkeydown} />

{#if searching && !idle.locked}<Palette onclose={() => (searching = false)} />{/if}

{#if me.practice}<PracticeBanner />{/if}
<DropZone />
<div class="shell">
  <Sidebar {me} onsearch={() => (searching = true)} />
  {#key app.route}
    <main>
      <div class="stack page">
        {#if app.route.page === "case"}
          <CasePage reference={app.route.reference} />
        {:else}
          {@const Page = PAGES[app.route.page]}
          <Page />
        {/if}
      </div>
    </main>
  {/key}
</div>

<style>
  .shell {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  main {
    position: relative;
    flex: 1;
    min-width: 0;
    overflow-y: auto;
    /* Clears the next step, which stays at the top. */
    scroll-padding: 120px 0 var(--s4);
  }
  .page {
    max-width: 1120px;
    margin: 0 auto;
    padding: 20px var(--s5) var(--s6);
  }
  @media (max-width: 800px) {
    .shell {
      flex-direction: column;
    }
  }
</style>
