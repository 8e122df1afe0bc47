<script lang="ts">
  import type { Addressee } from "../api/generated";
  import TextField from "../parts/TextField.svelte";

  let { addressee = $bindable() }: { addressee: Addressee } = $props();
</script>

<TextField label="Name" bind:value={addressee.name} />
<TextField label="E-mail address" bind:value={addressee.email} />
<TextField label="Postal address" rows={2} bind:value={addressee.address} />
<TextField
  label="Acting for"
  hint="The person’s name, if you write to a representative."
  bind:value={addressee.acting_for}
/>
