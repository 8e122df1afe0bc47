<script lang="ts">
  import type { Role } from "../api/generated";
  import { entries, ROLES } from "../lib/words";
  import Options from "../parts/Options.svelte";

  let { role = $bindable() }: { role: Role } = $props();
</script>

<Options
  legend="Role"
  options={entries(ROLES).map(([value, { title, may }]) => ({ value, title, hint: may }))}
  bind:value={role}
/>
