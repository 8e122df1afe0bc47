<script lang="ts">
  import { api } from "../api/commands";
  import type { LetterKind } from "../api/generated";
  import { Query } from "../lib/query.svelte";
  import Dialog from "../parts/Dialog.svelte";
  import Failed from "../parts/Failed.svelte";
  import LetterDraft from "./LetterDraft.svelte";
  import { letterTitle } from "./words";

  interface Props {
    reference: string;
    kind: LetterKind;
    /** Of a notice. */
    recipient?: string;
    /** Text to add to this one letter. It is not stored. */
    remarks?: string;
    onclose: () => void;
  }
  let { reference, kind, recipient, remarks, onclose }: Props = $props();
  const letters = new Query(() => api.letters(reference));
</script>

{#if letters.value}
  <LetterDraft {reference} {kind} {recipient} {remarks} letters={letters.value} {onclose} />
{:else if letters.failure}
  <Dialog title={letterTitle(kind)} action="Close" onsubmit={() => Promise.resolve()} {onclose}>
    <Failed failure={letters.failure} />
  </Dialog>
{/if}
