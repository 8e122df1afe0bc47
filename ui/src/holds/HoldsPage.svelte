<script lang="ts">
  import { api } from "../api/commands";
  import { app } from "../lib/app.svelte";
  import { Query } from "../lib/query.svelte";
  import Empty from "../parts/Empty.svelte";
  import Icon from "../parts/Icon.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import Page from "../parts/Page.svelte";
  import HoldCard from "./HoldCard.svelte";
  import PlaceHoldDialog from "./PlaceHoldDialog.svelte";

  const holds = new Query(api.holds);
  let placing = $state(false);
</script>

<Page title="Legal holds" lead="A hold stops erasure for a person or in a store, until it is released.">
  {#snippet actions()}
    {#if app.can("place-hold")}
      <button class="primary" onclick={() => (placing = true)}><Icon name="plus" />Place a hold…</button>
    {/if}
  {/snippet}
  <Loaded query={holds}>
    {#snippet children(all)}
      {@const released = all.filter((hold) => hold.released)}
      {#each all.filter((hold) => !hold.released) as hold (hold.hold)}
        <HoldCard {hold} onchanged={holds.reload} />
      {:else}
        <Empty
          title="No hold is in force"
          text="Place one when a court, a regulator or your legal team asks you to preserve data."
        />
      {/each}
      {#if released.length > 0}<h2>Released</h2>{/if}
      {#each released as hold (hold.hold)}<HoldCard {hold} onchanged={holds.reload} />{/each}
    {/snippet}
  </Loaded>
</Page>

{#if placing}<PlaceHoldDialog onplaced={holds.reload} onclose={() => (placing = false)} />{/if}
