<script lang="ts">
  import { api } from "../api/commands";
  import { Query } from "../lib/query.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import Page from "../parts/Page.svelte";
  import LetterSettings from "./LetterSettings.svelte";
  import Templates from "./Templates.svelte";

  const PARTS = ["Your details", "Templates"] as const;
  const settings = new Query(api.letterSettings);
  let shown = $state<(typeof PARTS)[number]>("Your details");
</script>

<Page title="Letter settings" lead="What every letter says about you, and how each is worded.">
  {#snippet actions()}
    {#each PARTS as part (part)}<button aria-pressed={shown === part} onclick={() => (shown = part)}>
        {part}
      </button>{/each}
  {/snippet}
  <!-- Hidden, not removed, so that what was typed stays. -->
  <div hidden={shown !== "Your details"}>
    <Loaded query={settings}>
      {#snippet children(saved)}<LetterSettings {saved} onsaved={settings.reload} />{/snippet}
    </Loaded>
  </div>
  {#if shown === "Templates"}<Templates />{/if}
</Page>
