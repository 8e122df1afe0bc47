<script lang="ts">
  import { api } from "../api/commands";
  import { Task } from "../lib/task.svelte";
  import Failed from "../parts/Failed.svelte";
  import Notice from "../parts/Notice.svelte";

  const task = new Task();
  let saved = $state<string | null>(null);

  async function save(): Promise<void> {
    saved = null;
    saved = await api.saveDiagnostics();
  }
</script>

<section class="card tight">
  <h2>Report a fault</h2>
  <p class="soft">
    The diagnostics file holds versions, counts and the kinds of the latest steps. It holds no names, memories,
    addresses or passwords, and nothing is sent anywhere.
  </p>
  <p><button aria-disabled={task.busy} onclick={() => task.run(save)}>Save diagnostics…</button></p>
  {#if saved}<Notice tone="good">Saved as <bdi>{saved}</bdi>. Attach it to your report.</Notice>{/if}
  <Failed failure={task.failure} />
</section>
