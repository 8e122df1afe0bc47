<script lang="ts">
  import { api } from "../api/commands";
  import type { Backup } from "../api/generated";
  import { count, moment } from "../lib/format";
  import { Query } from "../lib/query.svelte";
  import { Task } from "../lib/task.svelte";
  import Failed from "../parts/Failed.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import Notice from "../parts/Notice.svelte";

  const last = new Query(api.lastBackup);
  const task = new Task();
  let saved = $state.raw<[Backup, string] | null>(null);

  async function backUp(): Promise<void> {
    saved = null;
    saved = await api.backUp();
    await last.reload();
  }
</script>

<section class="card tight">
  <div class="row">
    <h2 class="grow">Backup</h2>
    <button aria-disabled={task.busy} onclick={() => task.run(backUp)}>
      {task.busy ? "Saving…" : "Make a backup…"}
    </button>
  </div>
  <p class="soft">
    One encrypted file, which any operator’s password or the recovery key opens. It holds the cases that are open when
    it is made, even after they close, so delete old backups. To restore it, open Erasure Desk on a computer that has no
    workspace.
  </p>
  <Loaded query={last}>
    {#snippet children(at)}
      <p class="hint">
        {at ? `The last one was made on ${moment(at)}.` : "No backup has been made from this workspace."}
      </p>
    {/snippet}
  </Loaded>
  <Failed failure={task.failure} />
  {#if saved}
    <Notice tone="good">
      Saved as <bdi>{saved[1]}</bdi>. It holds {count(saved[0].open_cases, "open case")}. Keep it away from this
      computer.
    </Notice>
  {/if}
</section>
