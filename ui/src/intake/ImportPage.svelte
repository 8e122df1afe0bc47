<script lang="ts">
  import { onDestroy } from "svelte";
  import { api } from "../api/commands";
  import { app } from "../lib/app.svelte";
  import { Query } from "../lib/query.svelte";
  import Empty from "../parts/Empty.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import Page from "../parts/Page.svelte";
  import { drops } from "./drops.svelte";
  import ImportFile from "./ImportFile.svelte";

  const files = new Query(() => {
    void drops.count;
    return api.waitingFiles();
  });
  let turn = $state(0);

  async function choose(): Promise<void> {
    await api.chooseFiles();
    await files.reload();
  }

  async function next(): Promise<void> {
    await api.dismissFiles(false);
    await files.reload();
    turn += 1;
  }

  onDestroy(() => void api.dismissFiles(true));
</script>

<Page title="Import requests">
  {#snippet actions()}<button onclick={() => app.go("queue")}>Back to the requests</button>{/snippet}
  <Loaded query={files}>
    {#snippet children([name, ...waiting])}
      {#if name === undefined}
        <Empty
          title="Drop files on this window"
          text="A list saved as CSV or XLSX, an e-mail saved as .eml, or OpenDSR JSON, of up to 100 MB and 200,000 rows. You see what was read before any case is opened."
        >
          <button class="primary" onclick={choose}>Choose files…</button>
        </Empty>
      {:else}
        {#key turn}<ImportFile {name} waiting={waiting.length} onnext={next} />{/key}
      {/if}
    {/snippet}
  </Loaded>
</Page>
