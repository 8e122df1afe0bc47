<!-- Where the controller is: at first run, and in the settings. -->
<script lang="ts">
  import { api } from "../api/commands";
  import { CALENDARS, type LawSettings } from "../api/generated";
  import { Query } from "../lib/query.svelte";
  import Notice from "../parts/Notice.svelte";
  import SelectField from "../parts/SelectField.svelte";
  import RegimeField from "./RegimeField.svelte";

  const OPTIONS = CALENDARS.map(({ code, name }): [string, string] => [code, name]);

  let { law = $bindable() }: { law: LawSettings } = $props();
  const zones = new Query(api.timeZones);
  const warnings = new Query(() => api.lawWarnings($state.snapshot(law)));

  async function chooseCalendar(calendar: string): Promise<void> {
    const before = $state.snapshot(law);
    law.calendar = calendar;
    law.time_zone = (await api.lawWithCalendar(before, calendar)).time_zone;
  }
</script>

<div class="columns">
  <RegimeField hint="A case can have its own." bind:value={law.regime} />
  <SelectField
    label="Public holidays"
    hint="Where your organisation is."
    options={OPTIONS}
    bind:value={() => law.calendar, (calendar) => void chooseCalendar(calendar)}
  />
  <SelectField
    label="Time zone"
    hint="Decides on which day a request arrived."
    options={(zones.value ?? [law.time_zone]).map((zone): [string, string] => [zone, zone.replaceAll("_", " ")])}
    bind:value={law.time_zone}
  />
</div>
{#each warnings.value ?? [] as warning (warning)}<Notice tone="caution">{warning}</Notice>{/each}

<style>
  .columns {
    grid-template-columns: repeat(auto-fit, minmax(min(200px, 100%), 1fr));
  }
</style>
