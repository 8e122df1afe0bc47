<script lang="ts">
  import { day } from "../lib/format";
  import Field from "../parts/Field.svelte";
  import Icon from "../parts/Icon.svelte";

  let { days = $bindable() }: { days: string[] } = $props();
  let typed = $state("");

  function add(): void {
    if (typed && !days.includes(typed)) days = [...days, typed].sort();
    typed = "";
  }
</script>

<Field
  label="Extra public holidays"
  hint="Such as your town’s. Do not add days on which only your office closes: they would make due dates late."
>
  {#snippet children(tie)}
    <div class="row">
      <input {...tie} type="date" bind:value={typed} />
      <button type="button" disabled={!typed} onclick={add}>Add the day</button>
      {#each days as extra (extra)}
        <button
          type="button"
          class="small"
          aria-label="Remove {day(extra)}"
          onclick={() => (days = days.filter((other) => other !== extra))}
        >
          {day(extra)}<Icon name="cross" size={12} />
        </button>
      {/each}
    </div>
  {/snippet}
</Field>
