<script lang="ts">
  import { api } from "../api/commands";
  import type { Channel, Ground, Regime } from "../api/generated";
  import SubjectFields from "../case/SubjectFields.svelte";
  import { toLines, toSubject } from "../case/subject";
  import RegimeField from "../deadline/RegimeField.svelte";
  import { GROUND_OPTIONS } from "../deadline/words";
  import { app } from "../lib/app.svelte";
  import { draft, dropDrafts } from "../lib/drafts.svelte";
  import { Query } from "../lib/query.svelte";
  import { CHANNELS, entries } from "../lib/words";
  import Form from "../parts/Form.svelte";
  import Languages from "../parts/Languages.svelte";
  import Page from "../parts/Page.svelte";
  import SelectField from "../parts/SelectField.svelte";
  import TextField from "../parts/TextField.svelte";

  const DRAFT = "new request";

  const request = draft(DRAFT, {
    lines: toLines(null),
    channel: "email" as Channel,
    receivedOn: null as string | null,
    regime: null as Regime | null,
    ground: null as Ground | null,
    message: "",
    languages: [] as string[],
  });
  const settings = new Query(api.settings);
  // Today is the controller's day, which need not be this computer's.
  const today = $derived(new Date().toLocaleDateString("sv", { timeZone: settings.value?.law.time_zone }));
  const usual = $derived(settings.value?.law.regime);

  async function receive(): Promise<void> {
    const { lines, receivedOn, ...rest } = request;
    app.openCase(await api.receive({ ...rest, subject: toSubject(lines), received_at: null, received_on: receivedOn }));
    dropDrafts(DRAFT);
  }

  function discard(): void {
    app.go("queue");
    dropDrafts(DRAFT);
  }
</script>

<Page
  title="New request"
  lead="Enter all that you know of the person, one entry to a line. The scan finds only what these lead to."
>
  <Form action="Open the case" cancel="Discard" onsubmit={receive} oncancel={discard}>
    <div class="card"><SubjectFields bind:lines={request.lines} /></div>
    <div class="card columns">
      <SelectField label="Received by" options={entries(CHANNELS)} bind:value={request.channel} />
      <TextField
        label="Received on"
        type="date"
        max={today}
        hint="The deadline runs from this day."
        required
        bind:value={() => request.receivedOn ?? today, (day) => (request.receivedOn = day)}
      />
      {#if usual}
        <RegimeField bind:value={() => request.regime ?? usual, (regime) => (request.regime = regime)} />
      {/if}
      <SelectField
        label="Ground for erasure"
        hint="The person need not name one."
        options={GROUND_OPTIONS}
        bind:value={request.ground}
      />
      <Languages label="Further languages" hint="Besides those in Settings." bind:value={request.languages} />
    </div>
    <div class="card">
      <TextField
        label="What they wrote"
        hint="Kept with the case until it closes."
        rows={3}
        bind:value={request.message}
      />
    </div>
  </Form>
</Page>

<style>
  .columns {
    grid-template-columns: repeat(auto-fit, minmax(200px, 1fr));
  }
</style>
