<script lang="ts">
  import { untrack } from "svelte";
  import { api } from "../api/commands";
  import type { CaseView } from "../api/generated";
  import type { OpenCase } from "../case/open-case.svelte";
  import Dialog from "../parts/Dialog.svelte";
  import SelectField from "../parts/SelectField.svelte";
  import TextField from "../parts/TextField.svelte";
  import RegimeField from "./RegimeField.svelte";
  import { GROUND_OPTIONS } from "./words";

  let { open, view, onclose }: { open: OpenCase; view: CaseView; onclose: () => void } = $props();
  const particulars = $state(
    untrack(() => ({ received: view.row.received, regime: view.deadline.regime, ground: view.ground })),
  );
</script>

<Dialog
  title="Correct the request"
  action="Save"
  onsubmit={() => open.change((reference) => api.correct(reference, particulars))}
  {onclose}
>
  <p class="soft">The due date is counted again. The history keeps the dates before and after.</p>
  <TextField
    label="Received on"
    type="date"
    hint="The day on which it first reached anyone in your organisation."
    required
    bind:value={particulars.received}
  />
  <RegimeField bind:value={particulars.regime} />
  <SelectField
    label="Ground for erasure"
    hint="The person need not name one."
    options={GROUND_OPTIONS}
    bind:value={particulars.ground}
  />
</Dialog>
