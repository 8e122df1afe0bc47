<script lang="ts">
  import { api } from "../api/commands";
  import type { CaseLetters, LetterKind, LetterLanguage } from "../api/generated";
  import Dialog from "../parts/Dialog.svelte";
  import Options from "../parts/Options.svelte";
  import TextField from "../parts/TextField.svelte";

  interface Props {
    reference: string;
    kind: LetterKind;
    language: LetterLanguage;
    recipient?: string;
    letters: CaseLetters;
    onclose: (sent: boolean) => void;
  }
  let { reference, kind, language, recipient, letters, onclose }: Props = $props();
  const WHEN = [
    { value: true, title: "Today" },
    { value: false, title: "On an earlier day" },
  ];
  let today = $state(true);
  let day = $state("");
  let sent = false;

  async function mark(): Promise<void> {
    await api.markSent(reference, { kind, language, on: today ? null : day, recipient: recipient ?? null });
    sent = true;
  }
</script>

<Dialog title="Has it gone out?" action="Mark as sent" cancel="Back" onsubmit={mark} onclose={() => onclose(sent)}>
  <p>Erasure Desk sends nothing itself, and keeps no copy of the letter. It records that you sent it, and when.</p>
  {#if kind === "recipient-notice" && letters.keeps_identifiers}
    <p><strong>Once no recipient is left to tell, the details that these notices give are removed.</strong></p>
  {:else if kind !== "recipient-notice" && letters.owes_reply}
    <p><strong>The addressee’s name and address are then removed from the case.</strong></p>
  {/if}
  <Options legend="When it was sent" options={WHEN} bind:value={today} />
  {#if !today}<TextField label="Day of sending" type="date" required bind:value={day} />{/if}
</Dialog>
