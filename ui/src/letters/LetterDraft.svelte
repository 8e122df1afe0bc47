<script lang="ts">
  import { untrack } from "svelte";
  import { api } from "../api/commands";
  import type { CaseLetters, Draft, LetterFormat, LetterKind } from "../api/generated";
  import { IDENTIFIERS, toLines, toSubject } from "../case/subject";
  import { app } from "../lib/app.svelte";
  import { isolated } from "../lib/format";
  import { Query } from "../lib/query.svelte";
  import { Task } from "../lib/task.svelte";
  import { entries } from "../lib/words";
  import Dialog from "../parts/Dialog.svelte";
  import Failed from "../parts/Failed.svelte";
  import Notice from "../parts/Notice.svelte";
  import SelectField from "../parts/SelectField.svelte";
  import TextField from "../parts/TextField.svelte";
  import AddresseeFields from "./AddresseeFields.svelte";
  import LetterSheet from "./LetterSheet.svelte";
  import MarkSent from "./MarkSent.svelte";
  import { Settled } from "./settled.svelte";
  import { LANGUAGES, letterTitle, nobody } from "./words";

  const GIVEN_AGAIN = ["names", "emails", "ids"] as const;

  interface Props {
    reference: string;
    kind: LetterKind;
    recipient?: string;
    remarks?: string;
    letters: CaseLetters;
    onclose: () => void;
  }
  let { reference, kind, recipient, remarks = "", letters, onclose }: Props = $props();
  const isNotice = $derived(kind === "recipient-notice");
  const form = $state(
    untrack(() => ({
      language: letters.language,
      addressee: { ...(letters.addressee ?? nobody()) },
      person: toLines(null),
      reasons: "",
      remarks,
    })),
  );
  const draft = (): Draft => ({
    kind,
    language: form.language,
    addressee: isNotice ? null : { ...form.addressee },
    recipient: recipient ?? null,
    person: toSubject(form.person),
    reasons: form.reasons,
    remarks: form.remarks,
  });
  const settled = new Settled(draft);
  const drafted = new Query(() => api.letter(reference, settled.value));
  const cautions = $derived(drafted.failure ? [] : (drafted.value?.cautions ?? []));
  const task = new Task();
  let done = $state("");
  let marking = $state(false);

  function act(step: () => Promise<string>): void {
    done = "";
    void task.run(async () => (done = await step()));
  }

  async function save(format: LetterFormat): Promise<string> {
    const path = await api.saveLetter(reference, draft(), format);
    const attached = format === "eml" && drafted.value?.attaches_certificate ? ", with the certificate attached" : "";
    return path ? `Saved as ${isolated(path)}${attached}` : "";
  }

  // The clipboard only takes text during the click, so there is no time to ask for it again.
  async function copy(): Promise<string> {
    await navigator.clipboard.writeText(drafted.value?.text ?? "");
    return "Copied";
  }
</script>

{#if marking}
  <MarkSent
    {reference}
    {kind}
    {recipient}
    {letters}
    language={form.language}
    onclose={(sent) => (sent ? onclose() : (marking = false))}
  />
{:else}
  <Dialog
    wide
    title={recipient ? `Notice to ${isolated(recipient)}` : letterTitle(kind)}
    action="Mark as sent…"
    cancel="Close"
    onsubmit={() => Promise.resolve((marking = true))}
    onclose={() => marking || onclose()}
  >
    <div class="sides">
      <div class="tight choices">
        <SelectField label="Language" options={entries(LANGUAGES)} bind:value={form.language} />
        {#if isNotice && !letters.keeps_identifiers}
          <p class="hint">The case no longer keeps the person’s details. What you type here is not stored.</p>
          {#each GIVEN_AGAIN as field (field)}
            <TextField label={IDENTIFIERS[field].label} rows={1} bind:value={form.person[field]} />
          {/each}
        {:else if !isNotice}
          <details open={!letters.addressee}>
            <summary>{letters.addressee ? "Address this letter differently" : "Addressee"}</summary>
            <div class="tight">
              <p class="hint">What you type here is not stored.</p>
              <AddresseeFields bind:addressee={form.addressee} />
            </div>
          </details>
        {/if}
        {#if kind === "extension" || kind === "refusal"}
          <TextField
            label="Reasons in other words"
            hint="Such as a translation. Empty keeps those on record."
            rows={3}
            bind:value={form.reasons}
          />
        {/if}
        <TextField
          label="Text to add"
          hint="For this letter only. It is not stored."
          rows={3}
          bind:value={form.remarks}
        />
        {#each cautions as caution (caution)}
          <Notice tone="caution">{caution}</Notice>
        {/each}
      </div>
      <div class="tight">
        {#if drafted.failure}
          <Failed failure={drafted.failure} />
          {#if drafted.failure.code === "letter-settings" && app.can("administer")}
            <p><button type="button" onclick={() => app.go("letters")}>Open the letter settings</button></p>
          {/if}
        {:else if drafted.value}
          <LetterSheet letter={drafted.value.letter} />
          <div class="row">
            <button type="button" onclick={() => act(() => save("pdf"))}>Save as PDF…</button>
            <button type="button" onclick={() => act(() => save("eml"))}>Save as e-mail draft…</button>
            <button type="button" onclick={() => act(copy)}>Copy the text</button>
          </div>
          <p class="hint" role="status">{done}</p>
          <Failed failure={task.failure} />
        {:else}
          <p class="soft" role="status">Loading…</p>
        {/if}
      </div>
    </div>
  </Dialog>
{/if}

<style>
  .sides {
    display: grid;
    grid-template-columns: 250px minmax(0, 1fr);
    gap: var(--s4);
    height: clamp(260px, 100vh - 226px, 700px);
  }
  .sides > div {
    overflow-y: auto;
    /* Room for the ring around a focused control. */
    margin: -4px;
    padding: 4px;
  }
  .sides > div > :global(*) {
    flex: none;
  }
  /* The letter gives way to a message under it. */
  .sides > div > :global([role="region"]) {
    flex: 1 1 0;
    min-height: 160px;
  }
</style>
