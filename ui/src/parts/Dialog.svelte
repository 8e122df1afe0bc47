<script lang="ts">
  import type { Snippet } from "svelte";
  import Form from "./Form.svelte";

  interface Props {
    title: string;
    action: string;
    /** The dialog closes when this succeeds. Otherwise it shows why, and keeps what was typed. */
    onsubmit: () => Promise<unknown>;
    onclose: () => void;
    danger?: boolean;
    /** The words on the button that closes it. */
    cancel?: string;
    wide?: boolean;
    children: Snippet;
  }
  let { title, action, onsubmit, onclose, danger, cancel, wide, children }: Props = $props();
  const id = $props.id();
  let dialog = $state<HTMLDialogElement>();

  function open(element: HTMLDialogElement): void {
    element.showModal();
    // With no field to fill in, a second press of Enter must not confirm what has not been read.
    if (!element.querySelector("input, textarea, select")) element.querySelector("h2")?.focus();
  }

  async function submit(): Promise<void> {
    await onsubmit();
    dialog?.close();
  }
</script>

<dialog class:wide bind:this={dialog} aria-labelledby={id} {onclose} {@attach open}>
  <Form {action} {danger} {cancel} onsubmit={submit} oncancel={() => dialog?.close()}>
    <h2 {id} tabindex="-1">{title}</h2>
    {@render children()}
  </Form>
</dialog>

<style>
  dialog {
    width: 580px;
    padding: var(--s5);
  }
  .wide {
    width: 940px;
  }
</style>
