<script lang="ts">
  import { SvelteMap } from "svelte/reactivity";
  import { api } from "../api/commands";
  import type { Recognition, StoreView } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { Query } from "../lib/query.svelte";
  import Empty from "../parts/Empty.svelte";
  import Icon from "../parts/Icon.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import Page from "../parts/Page.svelte";
  import Profiles from "./Profiles.svelte";
  import StoreCard from "./StoreCard.svelte";
  import StoreForm from "./StoreForm.svelte";

  const stores = new Query(api.stores);
  const mayConnect = $derived(app.can("administer") && !app.me?.practice);
  let editing = $state.raw<{ store: StoreView | null } | null>(null);
  const seen = new SvelteMap<string, Recognition | undefined>();

  async function saved(name: string, recognition: Recognition): Promise<void> {
    seen.set(name, recognition);
    await stores.reload();
    editing = null;
  }
</script>

{#if editing}
  <StoreForm store={editing.store} onsaved={saved} oncancel={() => (editing = null)} />
{:else}
  <Page
    title="Stores"
    lead="Where your AI systems keep their memory. Every case searches all of these, and nothing else."
  >
    {#snippet actions()}
      {#if mayConnect}<button class="primary" onclick={() => (editing = { store: null })}>
          <Icon name="plus" />Add a store
        </button>{/if}
    {/snippet}
    <Loaded query={stores}>
      {#snippet children(list)}
        {#each list as store (store.id)}
          <StoreCard
            {store}
            seen={seen.get(store.name)}
            onseen={(recognition) => seen.set(store.name, recognition)}
            onedit={mayConnect ? () => (editing = { store }) : undefined}
            onchanged={stores.reload}
          />
        {:else}
          <Empty
            title="No store is connected"
            text="Ask whoever runs your AI assistant for the address of each database that holds its memory. An administrator adds them here."
          />
        {/each}
      {/snippet}
    </Loaded>
    <Profiles />
  </Page>
{/if}
