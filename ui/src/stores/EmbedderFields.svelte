<script lang="ts">
  import type { EmbedderChoice } from "../api/generated";
  import { isolated } from "../lib/format";
  import SelectField from "../parts/SelectField.svelte";
  import TextField from "../parts/TextField.svelte";

  type Kind = EmbedderChoice["kind"] | "none";

  const BLANK: Record<Kind, EmbedderChoice | null> = {
    none: null,
    unchanged: { kind: "unchanged" },
    endpoint: { kind: "endpoint", url: "", model: "", api_key: null },
    local: { kind: "local", model: "sentence-transformers/all-MiniLM-L6-v2" },
  };

  let { present, choice = $bindable() }: { present: string | null; choice: EmbedderChoice | null } = $props();
  const options: [Kind, string][] = $derived([
    ...(present ? [["unchanged", `As now: ${isolated(present)}`] as [Kind, string]] : []),
    ["none", "None"],
    ["endpoint", "An OpenAI-compatible service"],
    ["local", "A model on this computer"],
  ]);
</script>

<SelectField
  label="Embedder"
  hint="A redacted text needs a new vector from the model that the store uses. Without one, records with vectors can only be deleted."
  {options}
  bind:value={() => choice?.kind ?? "none", (kind) => (choice = structuredClone(BLANK[kind]))}
/>
{#if choice?.kind === "endpoint"}
  {@const endpoint = choice}
  <div class="columns">
    <TextField
      label="Service address"
      hint="The part before /embeddings. Redacted text is sent there."
      required
      bind:value={choice.url}
    />
    <TextField label="Model" required bind:value={choice.model} />
    <TextField
      label="API key, if it needs one"
      type="password"
      bind:value={() => endpoint.api_key ?? "", (key) => (endpoint.api_key = key || null)}
    />
  </div>
{:else if choice?.kind === "local"}
  <TextField
    label="Model"
    hint="A folder, or the name of a sentence-transformers model, which is downloaded when you test the store."
    required
    bind:value={choice.model}
  />
{/if}

<style>
  .columns {
    grid-template-columns: repeat(auto-fit, minmax(200px, 1fr));
  }
</style>
