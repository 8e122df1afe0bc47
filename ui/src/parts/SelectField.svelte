<script lang="ts" generics="T">
  import Field from "./Field.svelte";

  let {
    label,
    value = $bindable(),
    options,
    hint,
  }: { label: string; value: T; options: [T, string][]; hint?: string } = $props();
</script>

<Field {label} {hint}>
  {#snippet children(tie)}
    <select {...tie} bind:value>
      {#each options as [option, title] (option)}<option value={option}>{title}</option>{/each}
    </select>
  {/snippet}
</Field>
