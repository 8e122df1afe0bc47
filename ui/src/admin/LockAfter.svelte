<script lang="ts">
  import { untrack } from "svelte";
  import { count } from "../lib/format";
  import SelectField from "../parts/SelectField.svelte";

  let { seconds = $bindable() }: { seconds: number } = $props();

  function title(after: number): string {
    if (after === 0) return "Never";
    return `After ${after % 60 === 0 ? count(after / 60, "minute") : count(after, "second")}`;
  }

  // The command line can set any other time.
  const times = [...new Set([60, 300, 900, 1800, 3600, 0, untrack(() => seconds)])];
</script>

<SelectField
  label="Lock the window when idle"
  hint="A running erasure carries on, and nothing that was typed is lost."
  options={times.map((after): [number, string] => [after, title(after)])}
  bind:value={seconds}
/>
