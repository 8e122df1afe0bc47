<script lang="ts">
  import { entries } from "../lib/words";
  import TextField from "../parts/TextField.svelte";
  import { IDENTIFIERS, type Lines } from "./subject";

  let { lines = $bindable() }: { lines: Lines } = $props();
</script>

<div class="columns">
  {#each entries(IDENTIFIERS) as [field, { label, hint }] (field)}
    <TextField {label} {hint} rows={2} bind:value={lines[field]} />
  {/each}
</div>

<style>
  .columns {
    grid-template-columns: repeat(auto-fit, minmax(230px, 1fr));
  }
</style>
