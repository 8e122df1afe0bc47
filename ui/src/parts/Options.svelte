<script lang="ts" generics="T">
  interface Props {
    legend: string;
    value: T;
    options: { value: T; title: string; hint?: string }[];
  }
  let { legend, value = $bindable(), options }: Props = $props();
  const name = $props.id();
</script>

<!-- As a flex item itself, a fieldset is too tall in WebKit. -->
<div>
  <fieldset>
    <legend>{legend}</legend>
    {#each options as option (option.value)}
      <label class="option">
        <input type="radio" {name} value={option.value} bind:group={value} required />
        <span>
          {option.title}{#if option.hint}<span class="hint">{option.hint}</span>{/if}
        </span>
      </label>
    {/each}
  </fieldset>
</div>

<style>
  label + label {
    margin-top: var(--s1);
  }
  .hint {
    display: block;
  }
</style>
