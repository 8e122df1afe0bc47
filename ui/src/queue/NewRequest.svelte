<script lang="ts">
  import { api } from "../api/commands";
  import SubjectFields from "../case/SubjectFields.svelte";
  import { toSubject } from "../case/subject";
  import { app } from "../lib/app.svelte";
  import { fieldTime } from "../lib/format";
  import { CHANNELS, entries } from "../lib/words";
  import Form from "../parts/Form.svelte";
  import Languages from "../parts/Languages.svelte";
  import Page from "../parts/Page.svelte";
  import SelectField from "../parts/SelectField.svelte";
  import TextField from "../parts/TextField.svelte";
  import { draft } from "./draft.svelte";

  draft.request.receivedAt ||= fieldTime(new Date());

  async function receive(): Promise<void> {
    const { lines, channel, receivedAt, languages } = draft.request;
    const received_at = new Date(receivedAt).toISOString();
    app.openCase(await api.receive({ subject: toSubject(lines), channel, languages, received_at }));
    draft.clear();
  }

  function discard(): void {
    app.go("queue");
    draft.clear();
  }
</script>

<Page
  title="New request"
  lead="Enter all that you know of the person, one entry to a line. The scan finds only what these lead to."
>
  <Form action="Open the case" cancel="Discard" onsubmit={receive} oncancel={discard}>
    <div class="card"><SubjectFields bind:lines={draft.request.lines} /></div>
    <div class="card columns">
      <SelectField label="Received by" options={entries(CHANNELS)} bind:value={draft.request.channel} />
      <TextField
        label="Received on"
        type="datetime-local"
        hint="The deadline runs from this day."
        required
        bind:value={draft.request.receivedAt}
      />
      <Languages label="Further languages" hint="Besides those in Settings." bind:value={draft.request.languages} />
    </div>
  </Form>
</Page>

<style>
  .columns {
    grid-template-columns: repeat(auto-fit, minmax(200px, 1fr));
  }
</style>
