<script lang="ts">
  import { untrack } from "svelte";
  import { api } from "../api/commands";
  import { STORE_JOB, type EmbedderChoice, type NewStore, type Recognition, type StoreView } from "../api/generated";
  import { draft, dropDrafts } from "../lib/drafts.svelte";
  import { isolated } from "../lib/format";
  import { jobs, runJob } from "../lib/jobs.svelte";
  import Form from "../parts/Form.svelte";
  import JobProgress from "../parts/JobProgress.svelte";
  import Options from "../parts/Options.svelte";
  import Page from "../parts/Page.svelte";
  import TextField from "../parts/TextField.svelte";
  import AddressExamples from "./AddressExamples.svelte";
  import EmbedderFields from "./EmbedderFields.svelte";
  import RecognitionView from "./RecognitionView.svelte";

  const WAYS = [
    { value: false, title: "Connect to it by its address" },
    { value: true, title: "Someone erases from it by hand", hint: "Each case gets a task to tick off." },
  ];

  interface Props {
    /** The store to change, or null for a new one. */
    store: StoreView | null;
    onsaved: (name: string, recognition: Recognition) => Promise<void>;
    oncancel: () => void;
  }
  let { store, onsaved, oncancel }: Props = $props();
  const old = untrack(() => store);
  const draftName = `store ${old?.id ?? "new"} `;
  const form = draft(draftName, {
    name: old?.name ?? "",
    manual: old?.address === null,
    address: "",
    instructions: old?.instructions ?? "",
    embedder: (old?.embedder ? { kind: "unchanged" } : null) as EmbedderChoice | null,
  });
  const { name, manual, address, instructions, embedder } = $derived(form);
  let test = $state.raw<{ of: string; seen: Recognition } | null>(null);

  const entered: NewStore = $derived({ name, address: manual ? "manual" : address, instructions, embedder });
  const connection = $derived(JSON.stringify([entered.address, embedder]));
  const seen = $derived(test?.of === connection ? test.seen : null);
  const needsTest = $derived(!old && !manual && !seen);
  const job = $derived(jobs.get(STORE_JOB));

  async function submit(): Promise<void> {
    if (needsTest) {
      test = { of: connection, seen: await runJob(STORE_JOB, "Testing the store", () => api.testStore(entered)) };
    } else {
      const save = (): Promise<Recognition> => (old ? api.changeStore(old.name, entered) : api.addStore(entered));
      const recognition = await runJob(STORE_JOB, "Saving the store", save);
      dropDrafts(draftName);
      await onsaved(name.trim(), recognition);
    }
  }

  async function cancel(): Promise<void> {
    await api.cancel(STORE_JOB);
    dropDrafts(draftName);
    oncancel();
  }
</script>

<Page
  title={old ? `Change ${isolated(old.name)}` : "Add a store"}
  lead="Testing a store changes nothing in it. Its credentials are kept in the encrypted workspace."
>
  <Form
    action={old ? "Test and save" : needsTest ? "Test the store" : "Add the store"}
    onsubmit={submit}
    oncancel={cancel}
  >
    <div class="card stack">
      <div class="columns">
        <TextField label="Name" hint="As it should appear on certificates." required bind:value={form.name} />
        <Options legend="How it is reached" options={WAYS} bind:value={form.manual} />
      </div>
      {#if manual}
        <TextField
          label="What has to be done"
          hint="Shown to the handler in each case."
          rows={3}
          required
          bind:value={form.instructions}
        />
      {:else}
        <div>
          <TextField
            label="Address"
            placeholder={old?.address}
            hint={old?.address ? "Leave it empty to keep the present address and credentials." : undefined}
            required={!old?.address}
            bind:value={form.address}
          />
          <AddressExamples />
        </div>
        <EmbedderFields present={old?.embedder ?? null} bind:choice={form.embedder} />
      {/if}
    </div>
    {#if job}
      <JobProgress name={STORE_JOB} {job} />
    {:else if seen}
      <section class="card tight result" {@attach (card) => card.parentElement?.scrollIntoView({ block: "end" })}>
        <h2>What was found there</h2>
        <RecognitionView {seen} />
      </section>
    {/if}
  </Form>
</Page>
