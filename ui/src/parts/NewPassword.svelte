<!-- A password typed twice. The form cannot be sent until both agree. -->
<script lang="ts">
  import { SHORTEST_PASSWORD } from "../api/generated";
  import Field from "./Field.svelte";
  import TextField from "./TextField.svelte";

  let { label, value = $bindable() }: { label: string; value: string } = $props();
  let again = $state("");

  const compare = (input: HTMLInputElement): void =>
    input.setCustomValidity(again === value ? "" : "The two passwords differ.");
</script>

<div class="columns">
  <TextField {label} type="password" hint="At least {SHORTEST_PASSWORD} characters." required bind:value />
  <Field label="Repeat it">
    {#snippet children(tie)}
      <input {...tie} type="password" autocomplete="off" required bind:value={again} {@attach compare} />
    {/snippet}
  </Field>
</div>

<style>
  .columns {
    grid-template-columns: 1fr 1fr;
  }
</style>
