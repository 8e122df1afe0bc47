<script lang="ts">
  import { untrack } from "svelte";
  import { api } from "../api/commands";
  import type { LetterLanguage, LetterSettings } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { draft } from "../lib/drafts.svelte";
  import { entries } from "../lib/words";
  import Form from "../parts/Form.svelte";
  import Notice from "../parts/Notice.svelte";
  import SelectField from "../parts/SelectField.svelte";
  import TextField from "../parts/TextField.svelte";
  import { LANGUAGES } from "./words";

  const EXAMPLES: Record<LetterLanguage, string> = {
    en: "We keep our backups beyond use until they are overwritten. If we restore one, we erase your data again.",
    de: "Unsere Sicherungskopien bleiben bis zum Überschreiben ungenutzt. Nach einer Wiederherstellung löschen wir Ihre Daten erneut.",
    fr: "Celles-ci restent inutilisées jusqu’à leur écrasement. En cas de restauration, nous effaçons à nouveau vos données.",
  };

  let { saved, onsaved }: { saved: LetterSettings; onsaved: () => Promise<void> } = $props();
  const settings = untrack(() => draft("letter settings", saved));
  let lastSaved = $state("");
  const isUnsaved = $derived(JSON.stringify(settings) !== (lastSaved || JSON.stringify(saved)));

  async function save(): Promise<void> {
    await api.saveLetterSettings(settings);
    await onsaved();
    lastSaved = JSON.stringify(settings);
  }

  function useExample(): void {
    for (const [language, example] of entries(EXAMPLES)) settings.backups[language] ||= example;
  }
</script>

{#snippet fields()}
  <div class="columns">
    <TextField label="Postal address" hint="Every letter needs it." rows={3} bind:value={settings.address} />
    <TextField
      label="Contact for data protection"
      hint="Such as your data protection officer’s e-mail address. Every letter needs it."
      bind:value={settings.contact}
    />
    <TextField
      label="EU supervisory authority"
      hint="Named wherever a letter gives the right to complain."
      bind:value={settings.authority}
    />
    <TextField
      label="UK supervisory authority"
      hint="Only for cases under the UK GDPR."
      bind:value={settings.uk_authority}
    />
    <TextField
      label="Sender of e-mail drafts"
      hint="If empty, your mail program fills it in."
      bind:value={settings.email}
    />
    <SelectField label="Usual language" options={entries(LANGUAGES)} bind:value={settings.language} />
  </div>
  <div class="tight">
    <h2>What happens to backups</h2>
    <p class="soft">
      Erasure Desk does not check backups. A completion letter says “Backups may still hold your data”, and goes on in
      your words. Promise only what you do.
      <button type="button" class="link" onclick={useExample}>Start from an example</button>
    </p>
    {#each entries(LANGUAGES) as [language, title] (language)}
      <TextField label="Backups, in {title}" rows={2} bind:value={settings.backups[language]} />
    {/each}
  </div>
{/snippet}

<section class="card">
  {#if app.can("administer")}
    <Form action="Save the letter settings" onsubmit={save}>
      {@render fields()}
      {#if isUnsaved}<Notice tone="caution">Not saved yet.</Notice>{/if}
      {#if lastSaved === JSON.stringify(settings)}<Notice tone="good">Saved.</Notice>{/if}
    </Form>
  {:else}
    <div class="stack">
      <Notice>Only an administrator can change these.</Notice>
      <fieldset class="stack" disabled>{@render fields()}</fieldset>
    </div>
  {/if}
</section>
