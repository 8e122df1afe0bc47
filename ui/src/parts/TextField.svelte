<script lang="ts">
  import type { HTMLInputAttributes } from "svelte/elements";
  import Field from "./Field.svelte";

  interface Props extends Pick<HTMLInputAttributes, "type" | "required" | "placeholder" | "min" | "max"> {
    label: string;
    value: string;
    hint?: string;
    /** Makes it a box of this many lines. */
    rows?: number;
  }
  let { label, value = $bindable(), hint, rows, required, placeholder, ...rest }: Props = $props();
  const shared = $derived({ required, placeholder, autocomplete: "off", spellcheck: false, dir: "auto" } as const);
</script>

<Field {label} {hint}>
  {#snippet children(tie)}
    {#if rows}
      <textarea {...tie} {...shared} {rows} bind:value></textarea>
    {:else}
      <input {...tie} {...shared} {...rest} bind:value />
    {/if}
  {/snippet}
</Field>
