<script lang="ts">
  import type { Snippet } from "svelte";
  import { Task } from "../lib/task.svelte";
  import Failed from "./Failed.svelte";

  interface Props {
    /** The words on its button. */
    action: string;
    onsubmit: () => Promise<unknown>;
    oncancel?: () => void;
    cancel?: string;
    danger?: boolean;
    children: Snippet;
  }
  let { action, onsubmit, oncancel, cancel = "Cancel", danger = false, children }: Props = $props();
  const task = new Task();

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void task.run(onsubmit);
  }

  function submitOnControlEnter(form: HTMLFormElement): void {
    form.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
    });
  }
</script>

<form class="stack" onsubmit={submit} oninput={() => (task.failure = null)} {@attach submitOnControlEnter}>
  {@render children()}
  <Failed failure={task.failure} />
  <div class="row">
    <button class={danger ? "danger" : "primary"} aria-disabled={task.busy}>{action}</button>
    {#if oncancel}<button type="button" onclick={oncancel}>{cancel}</button>{/if}
    <span class="soft" role="status">{task.busy ? "Working…" : ""}</span>
  </div>
</form>
