<!-- Changes what a redaction hides: by selecting text in the passage or, without a mouse, by typing it. -->
<script lang="ts">
  import { tick } from "svelte";
  import { api } from "../api/commands";
  import type { SpanEdit } from "../api/generated";
  import type { OpenCase } from "../case/open-case.svelte";
  import { Task } from "../lib/task.svelte";
  import Failed from "../parts/Failed.svelte";
  import { selectionIn, type Span } from "./groups";

  let {
    open,
    group,
    spans,
    passage,
    reviewing,
  }: { open: OpenCase; group: string; spans: Span[]; passage: HTMLElement; reviewing: boolean } = $props();
  const task = new Task();
  let shown = $state(false);
  let field = $state<HTMLElement>();
  let words = $state("");
  let selectedAt = $state<number | null>(null);

  const hidden = $derived(spans.filter((span) => span.after !== null));
  const start = $derived(selectedAt ?? firstShown(words.trim()));
  const end = $derived((start ?? 0) + words.trim().length);
  const within = $derived(
    hidden.find((span) => start !== null && span.start <= start && end <= span.start + span.before.length),
  );

  function firstShown(text: string): number | null {
    const span = spans.find(({ before, after }) => text && after === null && before.includes(text));
    return span ? span.start + span.before.indexOf(text) : null;
  }

  async function toggle(): Promise<void> {
    shown = !shown;
    await tick();
    field?.focus();
  }

  function onselectionchange(): void {
    const selection = selectionIn(passage);
    // A field drops line breaks, which would shorten the selection.
    if (selection) [shown, words, selectedAt] = [true, selection.text.replace(/[\r\n]/g, " "), selection.start];
  }

  async function edit(change: SpanEdit): Promise<void> {
    getSelection()?.removeAllRanges();
    if (await task.run(() => open.change((reference) => api.editSpans(reference, group, change))))
      [words, selectedAt] = ["", null];
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    if (within) void edit({ remove: within.start });
    else if (start !== null) void edit({ add: { start, end } });
  }
</script>

<svelte:document {onselectionchange} />

<button class="link small" data-adjust aria-expanded={shown} onclick={toggle}>Adjust</button>
{#if shown}
  <div class="tight">
    <form class="row" {onsubmit}>
      <input
        class="grow"
        aria-label="Words to hide"
        placeholder="Select words under “Before”, or type them"
        autocomplete="off"
        dir="auto"
        bind:this={field}
        bind:value={words}
        oninput={() => (selectedAt = null)}
      />
      <button disabled={start === null}>{within ? "Keep these words" : "Hide these words"}</button>
    </form>
    {#if words.trim() && start === null}<p class="hint" role="status">
        The text that stays does not hold these words.
      </p>{/if}
    <p class="row hint">
      {#each hidden as span (span.start)}
        <button class="small" onclick={() => edit({ remove: span.start })}>
          <span>Keep “<bdi>{span.before}</bdi>”</span>
        </button>
      {/each}
    </p>
    {#if reviewing}<p class="hint">After a change, the handler has to send the plan for approval again.</p>{/if}
    <Failed failure={task.failure} />
  </div>
{/if}

<style>
  .link {
    position: absolute;
    top: var(--s1);
    right: var(--s3);
  }
  div {
    grid-column: 1 / -1;
    padding: var(--s2) var(--s3);
    border-top: 1px solid var(--line);
    background: var(--ground);
  }
</style>
