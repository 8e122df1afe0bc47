<script lang="ts">
  import { api } from "../../api/commands";
  import { Query } from "../../lib/query.svelte";
  import Loaded from "../../parts/Loaded.svelte";
  import Notice from "../../parts/Notice.svelte";
  import NextStep from "../NextStep.svelte";
  import type { StepProps } from "../open-case.svelte";
  import StatementView from "../StatementView.svelte";
  import TallyTable from "../TallyTable.svelte";

  let { open, view }: StepProps = $props();
  let savedAs = $state<string | null>(null);
  const signed = new Query(() => api.statement(open.reference));

  const save = (): Promise<boolean> => open.task.run(async () => (savedAs = await api.saveCertificate(open.reference)));
</script>

<NextStep {open} {view} title="Signed and closed" text="The certificate is a signed PDF. It does not name the person.">
  {#snippet actions()}
    <button class="primary" onclick={save}>Save the certificate…</button>
  {/snippet}
</NextStep>
{#if savedAs}<Notice tone="good">Saved as <bdi>{savedAs}</bdi></Notice>{/if}
<Loaded query={signed}>
  {#snippet children(statement)}
    <StatementView {statement} title="What the certificate says" />
    <TallyTable stores={statement.stores.map(({ name, layers }) => ({ store: name, layers }))} tense="done" />
  {/snippet}
</Loaded>
