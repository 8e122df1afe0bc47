<script lang="ts">
  import { untrack } from "svelte";
  import { api } from "../../api/commands";
  import type { IdentityMethod, KnownFact } from "../../api/generated";
  import Acting from "../../identity/Acting.svelte";
  import CodeCheck from "../../identity/CodeCheck.svelte";
  import Doubt from "../../identity/Doubt.svelte";
  import { FACTS } from "../../identity/words";
  import { entries } from "../../lib/words";
  import Form from "../../parts/Form.svelte";
  import Options from "../../parts/Options.svelte";
  import TextField from "../../parts/TextField.svelte";
  import Identifiers from "../Identifiers.svelte";
  import NextStep from "../NextStep.svelte";
  import type { StepProps } from "../open-case.svelte";

  type Way = IdentityMethod["kind"] | "code";

  const WAYS: Record<Way, string> = {
    "signed-in": "They asked while signed in to their account",
    code: "A one-time code, sent to an address on file",
    "matching-facts": "They gave facts that match those you hold",
    "further-proof": "You saw the proof that you asked for",
    other: "Another way",
  };

  let { open, view }: StepProps = $props();
  const form = untrack(() =>
    open.draft("identity", {
      way: (view.inquiry.code ? "code" : null) as Way | null,
      facts: [] as KnownFact[],
      how: "",
    }),
  );
  const offered = $derived(entries(WAYS).filter(([kind]) => kind !== "further-proof" || view.inquiry.proof_received));

  function record(kind: IdentityMethod["kind"]): Promise<unknown> {
    const { how, facts } = form;
    const method = kind === "other" ? { kind, how } : kind === "matching-facts" ? { kind, facts } : { kind };
    return open.change((reference) => api.confirmIdentity(reference, method));
  }
</script>

<NextStep
  {open}
  {view}
  title="Check who is asking"
  text="Use the lightest check that makes you sure. Nothing can be erased before that."
/>
{#if !view.waits_because}
  <div class="card stack">
    <Acting {open} {view} />
    <Options
      legend="How do you know who is asking?"
      options={offered.map(([value, title]) => ({ value, title }))}
      bind:value={form.way}
    />
    {#if form.way === "code"}
      <CodeCheck {open} {view} />
    {:else if form.way}
      {@const kind = form.way}
      <Form action="Record the identity check" onsubmit={() => record(kind)}>
        {#if kind === "matching-facts"}
          <div>
            <fieldset>
              <legend>Which matched? At least two, and not ones that are public.</legend>
              {#each entries(FACTS) as [fact, title] (fact)}
                <label class="option"><input type="checkbox" value={fact} bind:group={form.facts} />{title}</label>
              {/each}
            </fieldset>
          </div>
        {:else if kind === "other"}
          <TextField
            label="How it was checked"
            hint="Printed on the certificate, so give no personal details."
            required
            bind:value={form.how}
          />
        {/if}
      </Form>
    {/if}
  </div>
  <Doubt {open} {view} />
{/if}
<Identifiers {open} {view} />
