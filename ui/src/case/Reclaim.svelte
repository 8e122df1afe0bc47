<script lang="ts">
  import type { CaseView } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import Dialog from "../parts/Dialog.svelte";
  import Notice from "../parts/Notice.svelte";
  import type { OpenCase } from "./open-case.svelte";

  let { open, view }: { open: OpenCase; view: CaseView } = $props();
  let asking = $state(false);
</script>

<section class="card tight">
  <div class="row">
    <div class="grow">
      <h3>Reclaim space (optional)</h3>
      <p class="soft">
        Erased text can linger in a store’s files until the space is used again. Reclaiming clears it where the store
        allows, for a higher level of proof.
      </p>
    </div>
    {#if app.can("handle")}<button onclick={() => (asking = true)}>Reclaim space…</button>{/if}
  </div>
  {#each view.reclaimed as { store, bytes_gone, notes } (store)}
    <Notice tone={bytes_gone ? "good" : "caution"}>
      <strong><bdi>{store}</bdi>: {bytes_gone ? "space reclaimed." : "old bytes may remain."}</strong>
      {notes.join(" ")}
    </Notice>
  {/each}
</section>

{#if asking}
  <Dialog
    title="Reclaim space now?"
    action="Lock and reclaim"
    onsubmit={async () => void open.start("reclaim")}
    onclose={() => (asking = false)}
  >
    <Notice tone="caution">
      This rewrites files and tables, and <strong>locks them while it runs</strong>. Applications that use them may have
      to wait or may fail, for minutes in a large store.
    </Notice>
    <p>Agree a quiet time with whoever runs these stores. No further record is deleted.</p>
  </Dialog>
{/if}
