<script lang="ts">
  import { api } from "../api/commands";
  import { LETTER_KINDS, type LetterKind, type LetterLanguage, type Regime } from "../api/generated";
  import { Query } from "../lib/query.svelte";
  import { entries } from "../lib/words";
  import Loaded from "../parts/Loaded.svelte";
  import SelectField from "../parts/SelectField.svelte";
  import TemplateEditor from "./TemplateEditor.svelte";
  import { LANGUAGES } from "./words";

  const KINDS = LETTER_KINDS.map(({ kind, title }): [LetterKind, string] => [kind, title]);
  const LAWS: [Regime | null, string][] = [
    [null, "Your usual law"],
    [{ kind: "gdpr" }, "EU GDPR"],
    [{ kind: "uk" }, "UK GDPR"],
    [{ kind: "ccpa" }, "California"],
    [{ kind: "custom", days: 30 }, "An internal target"],
  ];

  let kind = $state<LetterKind>("acknowledgement");
  let language = $state<LetterLanguage>("en");
  let regime = $state.raw<Regime | null>(null);
  const query = new Query(() => api.template(kind, language));
</script>

<section class="card stack">
  <div class="columns">
    <SelectField label="Letter" options={KINDS} bind:value={kind} />
    <SelectField label="Language" options={entries(LANGUAGES)} bind:value={language} />
    <SelectField label="Preview a made-up case under" options={LAWS} bind:value={regime} />
  </div>
  <Loaded {query}>
    {#snippet children(template)}
      {#key `${template.kind} ${template.language}`}<TemplateEditor
          {template}
          {regime}
          onchanged={query.reload}
        />{/key}
    {/snippet}
  </Loaded>
</section>

<style>
  .columns {
    grid-template-columns: repeat(auto-fit, minmax(180px, 1fr));
  }
</style>
