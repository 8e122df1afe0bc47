<script lang="ts">
  import { api } from "../api/commands";
  import type { OpenCase } from "../case/open-case.svelte";
  import { isolated, list } from "../lib/format";
  import { runJob } from "../lib/jobs.svelte";
  import { Query } from "../lib/query.svelte";
  import Dialog from "../parts/Dialog.svelte";

  let { open, onclose }: { open: OpenCase; onclose: () => void } = $props();
  let checked = $state(false);
  const stores = new Query(api.stores);
  const unsearched = $derived(stores.value?.filter(({ address, exclusions }) => !address || exclusions.length > 0));

  async function start(): Promise<void> {
    const close = (): Promise<null> => open.change((reference) => api.closeAsNothingHeld(reference, checked));
    void open.task.run(() => runJob(open.reference, "Searching once more", close));
  }
</script>

<Dialog title="Close as “we hold nothing about you”?" action="Search, sign and close" onsubmit={start} {onclose}>
  <p>
    Every store is searched once more. If nothing of the person’s is found, a certificate of the search is signed and
    the case closes for good.
  </p>
  {#if unsearched?.length}
    <label class="option">
      <input type="checkbox" required bind:checked />
      <span>
        I have looked at what is not searched in {list(unsearched.map(({ name }) => isolated(name)))}, and found
        nothing.
      </span>
    </label>
  {/if}
</Dialog>
