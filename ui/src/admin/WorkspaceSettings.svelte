<script lang="ts">
  import { untrack } from "svelte";
  import { api } from "../api/commands";
  import type { Settings, StandIns } from "../api/generated";
  import ExtraDays from "../deadline/ExtraDays.svelte";
  import LawFields from "../deadline/LawFields.svelte";
  import { app } from "../lib/app.svelte";
  import { draft } from "../lib/drafts.svelte";
  import { Query } from "../lib/query.svelte";
  import { entries } from "../lib/words";
  import Form from "../parts/Form.svelte";
  import Languages from "../parts/Languages.svelte";
  import Notice from "../parts/Notice.svelte";
  import TextField from "../parts/TextField.svelte";
  import LockAfter from "./LockAfter.svelte";

  const STAND_INS: Record<keyof StandIns, string> = {
    person: "For a name",
    email: "For an e-mail address",
    phone: "For a phone number",
    id: "For an id",
    term: "For other words",
  };

  let { saved }: { saved: Settings } = $props();
  const settings = untrack(() => draft("settings", saved));
  const usual = new Query(() => api.defaultStandIns([...settings.languages]));
  let lastSaved = $state("");
  const isUnsaved = $derived(JSON.stringify(settings) !== (lastSaved || JSON.stringify(saved)));

  async function save(): Promise<void> {
    await api.saveSettings(settings);
    await app.refresh();
    lastSaved = JSON.stringify(settings);
  }

  function useOwn(own: boolean): void {
    settings.stand_ins = own && usual.value ? { ...usual.value } : null;
  }
</script>

<section class="card">
  <Form action="Save the settings" onsubmit={save}>
    <div>
      <h2>Workspace</h2>
      <p class="soft">
        {settings.single_operator
          ? "One operator works alone here, and certificates say so."
          : "Every redaction needs a second person’s approval."}
      </p>
    </div>
    <TextField
      label="Organisation"
      hint="As it should appear on certificates."
      required
      bind:value={settings.organisation}
    />
    <Languages
      label="Languages of your memories"
      hint="Names are also found with the endings that these languages give them."
      bind:value={settings.languages}
    />
    <fieldset class="tight">
      <legend>What takes the person’s place in a redaction</legend>
      <label class="option">
        <input type="checkbox" bind:checked={() => settings.stand_ins !== null, useOwn} />
        <span>
          Use our own phrases{#if usual.value}, instead of “{usual.value.person}” and the like{/if}
        </span>
      </label>
      {#if settings.stand_ins}
        <div class="columns">
          {#each entries(STAND_INS) as [kind, label] (kind)}<TextField
              {label}
              required
              bind:value={settings.stand_ins[kind]}
            />{/each}
        </div>
      {/if}
    </fieldset>
    {#if !app.me?.practice}<LockAfter bind:seconds={settings.lock_after_seconds} />{/if}
    <div>
      <h2>Due dates</h2>
      <p class="soft">Open cases follow a change of holidays. Each keeps its own law and its day of receipt.</p>
    </div>
    <LawFields bind:law={settings.law} />
    <ExtraDays bind:days={settings.law.extra_days} />
    {#if isUnsaved}<Notice tone="caution">Not saved yet.</Notice>{/if}
    {#if lastSaved === JSON.stringify(settings)}<Notice tone="good">
        Saved. Open cases may have to be scanned or approved again.
      </Notice>{/if}
  </Form>
</section>
