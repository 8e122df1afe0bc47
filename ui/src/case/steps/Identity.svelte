<script lang="ts">
  import { api } from "../../api/commands";
  import Form from "../../parts/Form.svelte";
  import Options from "../../parts/Options.svelte";
  import TextField from "../../parts/TextField.svelte";
  import Identifiers from "../Identifiers.svelte";
  import NextStep from "../NextStep.svelte";
  import type { StepProps } from "../open-case.svelte";

  const OTHER = "Another way";
  const METHODS = [
    "Confirmed from the e-mail address on record",
    "Made the request while signed in to their account",
    "Showed an identity document",
    OTHER,
  ];

  let { open, view }: StepProps = $props();
  let method = $state("");
  let other = $state("");

  const record = (): Promise<unknown> =>
    open.change((reference) => api.checkIdentity(reference, method === OTHER ? other : method));
</script>

<NextStep
  {open}
  {view}
  title="Check who is asking"
  text="Make sure that the request comes from this person. Nothing can be erased before that."
/>
{#if !view.waits_because}
  <div class="card">
    <Form action="Record the identity check" onsubmit={record}>
      <Options
        legend="How was their identity checked?"
        options={METHODS.map((value) => ({ value, title: value }))}
        bind:value={method}
      />
      {#if method === OTHER}
        <TextField
          label="How it was checked"
          hint="Printed on the certificate, so do not name the person."
          required
          bind:value={other}
        />
      {/if}
    </Form>
  </div>
{/if}
<Identifiers {open} {view} />
