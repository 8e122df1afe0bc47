<script lang="ts">
  import type { Snippet } from "svelte";

  interface Props {
    label: string;
    hint?: string;
    /** Given the attributes that tie a control to the label and the hint. */
    children: Snippet<[{ id: string; "aria-describedby"?: string }]>;
  }
  let { label, hint, children }: Props = $props();
  const id = $props.id();
</script>

<div>
  <label for={id}>{label}</label>
  {@render children({ id, "aria-describedby": hint && `${id}-hint` })}
  {#if hint}<p class="hint" id="{id}-hint">{hint}</p>{/if}
</div>

<style>
  div {
    display: flex;
    flex-direction: column;
    gap: var(--s1);
    min-width: 0;
  }
  label {
    font-weight: 560;
  }
</style>
