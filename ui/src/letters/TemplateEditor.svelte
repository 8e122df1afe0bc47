<script lang="ts">
  import { untrack } from "svelte";
  import { api } from "../api/commands";
  import type { Regime, TemplateView } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { draft } from "../lib/drafts.svelte";
  import { Query } from "../lib/query.svelte";
  import { Task } from "../lib/task.svelte";
  import Badge from "../parts/Badge.svelte";
  import Dialog from "../parts/Dialog.svelte";
  import Failed from "../parts/Failed.svelte";
  import LetterSheet from "./LetterSheet.svelte";
  import { Settled } from "./settled.svelte";

  interface Props {
    template: TemplateView;
    /** Of the preview. `null` is the workspace's. */
    regime: Regime | null;
    onchanged: () => Promise<void>;
  }
  let { template, regime, onchanged }: Props = $props();
  const { kind, language } = untrack(() => template);
  const form = untrack(() => draft(`template ${kind} ${language}`, { text: template.text }));
  const settled = new Settled(() => form.text);
  const preview = new Query(() => api.previewTemplate(kind, language, settled.value, regime));
  const task = new Task();
  const isChanged = $derived(form.text !== template.text);
  let box = $state<HTMLTextAreaElement>();
  let resetting = $state(false);

  async function save(edited: string | null): Promise<void> {
    await api.saveTemplate(kind, language, edited);
    await onchanged();
    form.text = template.text;
  }

  async function load(): Promise<void> {
    form.text = (await api.openTemplate()) ?? form.text;
  }

  function insert(name: string): void {
    if (!box) return;
    box.setRangeText(`{{${name}}}`, box.selectionStart, box.selectionEnd, "end");
    form.text = box.value;
    box.focus();
  }
</script>

<div class="sides">
  <textarea
    aria-label="The template"
    lang={language}
    readonly={!app.can("administer")}
    bind:this={box}
    bind:value={form.text}></textarea>
  {#if preview.failure}
    <div><Failed failure={preview.failure} /></div>
  {:else if preview.value}
    <LetterSheet letter={preview.value} />
  {:else}
    <p class="soft" role="status">Loading…</p>
  {/if}
</div>
<div class="row">
  {#if app.can("administer")}
    <button class="primary" onclick={() => task.run(() => save(form.text))}>Save the template</button>
    <button onclick={() => task.run(load)}>Read from a file…</button>
    {#if isChanged}<button onclick={() => (form.text = template.text)}>Discard changes</button>{/if}
    {#if template.is_edited}<button onclick={() => (resetting = true)}>Reset…</button>{/if}
  {/if}
  <span role="status">
    <Badge tone={isChanged ? "caution" : "plain"}>
      {isChanged ? "Not saved" : template.is_edited ? "Your own wording" : "Built-in wording"}
    </Badge>
  </span>
</div>
<Failed failure={task.failure} />
<details>
  <summary>Fields that this letter can hold</summary>
  <p class="hint">The first line is the subject. A line that begins with • is an item of a list.</p>
  <dl class="facts">
    {#each template.fields as { name, meaning, is_required } (name)}
      <dt>
        <button class="link" disabled={!app.can("administer")} onclick={() => insert(name)}>
          <code>{`{{${name}}}`}</code>
        </button>
      </dt>
      <dd>
        {meaning}
        {#if is_required}<Badge>Required</Badge>{/if}
      </dd>
    {/each}
  </dl>
</details>

{#if resetting}
  <Dialog
    title="Go back to the built-in wording?"
    action="Reset the template"
    danger
    onsubmit={() => save(null)}
    onclose={() => (resetting = false)}
  >
    <p>Your wording of this letter in this language is discarded. Other letters and languages stay as they are.</p>
  </Dialog>
{/if}

<style>
  .sides {
    --sheet-height: clamp(240px, 100vh - 330px, 700px);
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--s4);
  }
  textarea {
    height: var(--sheet-height);
    resize: none;
  }
  dl {
    margin-top: var(--s2);
    row-gap: var(--s1);
  }
</style>
