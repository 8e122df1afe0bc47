<!-- What the file leaves open. Each choice stays on screen once it is made, so that it can be changed. -->
<script lang="ts">
  import type { DateOrder, Import, ImportChoices } from "../api/generated";
  import { isolated } from "../lib/format";
  import Notice from "../parts/Notice.svelte";
  import Options from "../parts/Options.svelte";
  import TextField from "../parts/TextField.svelte";

  const ORDERS: { value: DateOrder | null; title: string; hint: string }[] = [
    { value: "day-first", title: "Day first", hint: "03/04/2026 is 3 April." },
    { value: "month-first", title: "Month first", hint: "03/04/2026 is 4 March." },
  ];

  let { found, choices = $bindable() }: { found: Import; choices: ImportChoices } = $props();
  const { layout } = $derived(found);
  const questions = $derived(found.problems.filter(({ question }) => question));
  const asksOrder = $derived(choices.date_order !== null || questions.some((it) => it.question === "date-order"));
  const requesters = $derived(
    layout.requesters.map(([value, who]) => ({
      value,
      title: isolated(who),
      hint: value === "original" ? "They wrote first. The deadline runs from that message." : "They sent it on.",
    })),
  );
</script>

{#if questions.length > 0 || asksOrder || layout.lacks_dates || requesters.length > 0}
  <section class="card stack" aria-label="Questions">
    {#each questions as { question, cause } (question)}
      <Notice tone="caution"><p class="verbatim">{cause}</p></Notice>
    {/each}
    {#if asksOrder || layout.lacks_dates || requesters.length > 0}
      <div class="columns">
        {#if requesters.length > 0}
          <Options legend="Whose request is it?" options={requesters} bind:value={choices.requester} />
        {/if}
        {#if asksOrder}<Options legend="How are dates written?" options={ORDERS} bind:value={choices.date_order} />{/if}
        {#if layout.lacks_dates}
          <TextField
            label="Day of receipt"
            type="date"
            hint="For the requests that have no date of their own."
            bind:value={() => choices.received ?? "", (day) => (choices.received = day || null)}
          />
        {/if}
      </div>
    {/if}
  </section>
{/if}
