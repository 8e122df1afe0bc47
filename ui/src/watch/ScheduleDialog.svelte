<script lang="ts" module>
  const USUAL: Record<number, string> = { 0: "Never", 1: "Every hour", 24: "Every day", 168: "Every week" };

  export const scheduleWords = (hours: number): string => USUAL[hours] ?? `Every ${hours} hours`;
</script>

<script lang="ts">
  import { api } from "../api/commands";
  import Dialog from "../parts/Dialog.svelte";
  import SelectField from "../parts/SelectField.svelte";
  import { sweeps } from "./sweeps.svelte";

  let { hours, onclose }: { hours: number; onclose: () => void } = $props();
  const options = $derived(
    [...new Set([1, 6, 24, 168, hours, 0])].map((it): [number, string] => [it, scheduleWords(it)]),
  );
  let chosen = $derived(hours);
</script>

<Dialog
  title="Sweep on a schedule"
  action="Save"
  onsubmit={() => api.scheduleSweeps(chosen).then(sweeps.refresh)}
  {onclose}
>
  <SelectField
    label="How often"
    hint="A sweep that was missed runs at the next sign-in. To sweep while the window is closed, ask an engineer to set up a timer."
    {options}
    bind:value={chosen}
  />
</Dialog>
