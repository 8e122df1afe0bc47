<script lang="ts">
  import Identifiers from "../Identifiers.svelte";
  import NextStep from "../NextStep.svelte";
  import type { StepProps } from "../open-case.svelte";
  import Problems from "../Problems.svelte";

  let { open, view }: StepProps = $props();
</script>

<NextStep {open} {view} title="Find the person’s data" text="The scan reads every connected store. It changes nothing.">
  {#snippet actions()}
    <button class="primary" onclick={() => open.start("scan")}>Scan the stores</button>
  {/snippet}
</NextStep>
<Problems summary={view.summary} />
<Identifiers {open} {view} />
