<script lang="ts">
  import { Task } from "../lib/task.svelte";
  import Failed from "./Failed.svelte";

  let { what, text }: { what: string; text: string } = $props();
  const task = new Task();
  let copied = $state(false);

  async function copy(): Promise<void> {
    copied = await task.run(() => navigator.clipboard.writeText(text));
  }
</script>

<div class="row">
  <code class="grow">{text}</code>
  <button type="button" class="small" aria-live="polite" onclick={copy}>
    {copied ? "Copied" : "Copy"}<span class="unseen">{what}</span>
  </button>
</div>
<Failed failure={task.failure} />

<style>
  div {
    padding: var(--s2) var(--s2) var(--s2) var(--s3);
    border-radius: var(--radius);
    background: var(--sunken);
  }
  code {
    user-select: all;
  }
</style>
