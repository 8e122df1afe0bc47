<script lang="ts">
  import { api } from "../../api/commands";
  import CaseExceptions from "../../endings/CaseExceptions.svelte";
  import Ended from "../../endings/Ended.svelte";
  import { Query } from "../../lib/query.svelte";
  import Loaded from "../../parts/Loaded.svelte";
  import Notice from "../../parts/Notice.svelte";
  import NextStep from "../NextStep.svelte";
  import type { StepProps } from "../open-case.svelte";
  import StatementView from "../StatementView.svelte";
  import TallyTable from "../TallyTable.svelte";

  let { open, view }: StepProps = $props();
  let savedAs = $state<string | null>(null);
  const signed = new Query(async () => (view.row.outcome ? api.statement(open.reference) : null));

  const save = (): Promise<boolean> => open.task.run(async () => (savedAs = await api.saveCertificate(open.reference)));
</script>

{#if view.row.ending && !view.row.outcome}
  <Ended {open} {view} ending={view.row.ending} />
{:else}
  <NextStep
    {open}
    {view}
    title={view.row.ending ? "Nothing held: signed and closed" : "Signed and closed"}
    text="The certificate is a signed PDF. It does not name the person."
  >
    {#snippet actions()}
      <button class="primary" onclick={save}>Save the certificate…</button>
    {/snippet}
  </NextStep>
  {#if savedAs}<Notice tone="good">Saved as <bdi>{savedAs}</bdi></Notice>{/if}
  {#if view.closing.kept.length > 0}<CaseExceptions {open} {view} />{/if}
  <Loaded query={signed}>
    {#snippet children(statement)}
      {#if statement}
        <StatementView {statement} title="What the certificate says" />
        <TallyTable stores={statement.stores.map(({ name, layers }) => ({ store: name, layers }))} tense="done" />
      {/if}
    {/snippet}
  </Loaded>
{/if}
