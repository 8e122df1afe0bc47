<script lang="ts">
  import NextStep from "../NextStep.svelte";
  import type { StepProps } from "../open-case.svelte";
  import Problems from "../Problems.svelte";
  import Verification from "../Verification.svelte";

  let { open, view }: StepProps = $props();
</script>

<NextStep
  {open}
  {view}
  title="The result is not verified yet"
  text="A certificate needs a fresh search that reads every store to its end."
>
  {#snippet actions()}
    <button class="primary" onclick={() => open.start("verify")}>Verify now</button>
  {/snippet}
</NextStep>
<Problems summary={view.summary} />
<Verification {view} />
