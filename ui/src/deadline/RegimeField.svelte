<script lang="ts">
  import { REGIMES, type Regime } from "../api/generated";
  import Field from "../parts/Field.svelte";
  import SelectField from "../parts/SelectField.svelte";

  const OPTIONS = REGIMES.map(({ kind, title }): [Regime["kind"], string] => [kind, title]);

  let { value = $bindable(), hint }: { value: Regime; hint?: string } = $props();

  function choose(kind: Regime["kind"]): void {
    value = kind === "custom" ? { kind, days: 30 } : { kind };
  }
</script>

<SelectField label="Law that applies" {hint} options={OPTIONS} bind:value={() => value.kind, choose} />
{#if value.kind === "custom"}
  {@const custom = value}
  <Field label="Days to answer" hint="A target of your own, not a legal limit.">
    {#snippet children(tie)}
      <input
        {...tie}
        type="number"
        min="1"
        max="366"
        required
        bind:value={() => custom.days, (days) => (value = { kind: "custom", days })}
      />
    {/snippet}
  </Field>
{/if}
