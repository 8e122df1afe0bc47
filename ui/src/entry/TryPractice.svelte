<script lang="ts">
  import { api } from "../api/commands";
  import { app } from "../lib/app.svelte";
  import { Task } from "../lib/task.svelte";
  import Failed from "../parts/Failed.svelte";

  let { class: look }: { class: string } = $props();
  const task = new Task();
</script>

<p>
  <button class={look} aria-live="polite" onclick={() => task.run(async () => (app.me = await api.openPractice()))}>
    {task.busy ? "Setting it up…" : "Try the practice workspace"}
  </button>
</p>
<Failed failure={task.failure} />
