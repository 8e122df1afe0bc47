<script lang="ts">
  import { api } from "../api/commands";
  import { STORE_JOB, type Recognition, type StoreView } from "../api/generated";
  import StoreRecipients from "../letters/StoreRecipients.svelte";
  import { app } from "../lib/app.svelte";
  import { isolated } from "../lib/format";
  import { jobs, runJob } from "../lib/jobs.svelte";
  import { Task } from "../lib/task.svelte";
  import Badge from "../parts/Badge.svelte";
  import Dialog from "../parts/Dialog.svelte";
  import Failed from "../parts/Failed.svelte";
  import JobProgress from "../parts/JobProgress.svelte";
  import ExcludeDialog from "./ExcludeDialog.svelte";
  import Exclusions from "./Exclusions.svelte";
  import RecognitionView from "./RecognitionView.svelte";

  interface Props {
    store: StoreView;
    seen?: Recognition;
    onseen: (seen?: Recognition) => void;
    /** Absent where stores cannot be changed or removed. */
    onedit?: () => void;
    onchanged: () => Promise<void>;
  }
  let { store, seen, onseen, onedit, onchanged }: Props = $props();
  const task = new Task();
  const job = $derived(jobs.get(STORE_JOB));
  let asking = $state<"exclude" | "remove" | null>(null);

  function test(): void {
    void task.run(async () => {
      onseen();
      onseen(await runJob(STORE_JOB, "Testing the store", () => api.retestStore(store.name)));
    });
  }
</script>

<section class="card tight">
  <div class="row">
    <h2><bdi>{store.name}</bdi></h2>
    <Badge>{store.kind}</Badge>
    <span class="grow"></span>
    <div class="row">
      {#if store.address && app.can("handle")}<button class="small" disabled={job && !task.busy} onclick={test}>
          Test
        </button>{/if}
      {#if app.can("administer")}<button class="small" onclick={() => (asking = "exclude")}>Leave out…</button>{/if}
      {#if onedit}
        <button class="small" onclick={onedit}>Change…</button>
        <button class="small" onclick={() => (asking = "remove")}>Remove…</button>
      {/if}
    </div>
  </div>
  {#if store.address}
    <p class="soft"><code>{store.address}</code></p>
    <p class="soft">Embedder: {store.embedder ?? "none"}</p>
  {:else}
    <p class="verbatim soft">{store.instructions}</p>
  {/if}
  <StoreRecipients {store} />
  <Exclusions {store} {onchanged} />
  <Failed failure={task.failure} />
  {#if task.busy && job}<JobProgress name={STORE_JOB} {job} />{:else if seen}<RecognitionView {seen} />{/if}
</section>

{#if asking === "exclude"}
  <ExcludeDialog {store} {seen} {onchanged} onclose={() => (asking = null)} />
{:else if asking === "remove"}
  <Dialog
    title="Remove {isolated(store.name)}?"
    action="Remove the store"
    danger
    onsubmit={() => api.removeStore(store.name).then(onchanged)}
    onclose={() => (asking = null)}
  >
    <p>Erasure Desk forgets its address and credentials, and no longer searches it. The data in it is not touched.</p>
  </Dialog>
{/if}
