<script lang="ts">
  import { api } from "../api/commands";
  import type { LawSettings, SignedIn } from "../api/generated";
  import LawFields from "../deadline/LawFields.svelte";
  import Form from "../parts/Form.svelte";
  import NewPassword from "../parts/NewPassword.svelte";
  import Options from "../parts/Options.svelte";
  import Page from "../parts/Page.svelte";
  import TextField from "../parts/TextField.svelte";

  const APPROVERS = [
    { value: false, title: "A second person", hint: "Recommended. You add them afterwards." },
    { value: true, title: "I work alone", hint: "Each certificate says that no second person approved." },
  ];

  let {
    folder,
    oncreated,
    onback,
  }: { folder: string; oncreated: (result: [SignedIn, string]) => void; onback: () => void } = $props();
  const workspace = $state({ organisation: "", operator: "", password: "", single_operator: false });
  let law = $state<LawSettings>();
  void api.lawWithCalendar(null, "none").then((safe) => (law = safe));

  async function create(): Promise<void> {
    if (law) oncreated(await api.createWorkspace({ ...workspace, law }));
  }
</script>

<Page title="Create a workspace">
  <div class="card">
    <Form action="Create the workspace" cancel="Back" onsubmit={create} oncancel={onback}>
      <TextField
        label="Organisation"
        hint="As it should appear on certificates."
        required
        bind:value={workspace.organisation}
      />
      <TextField
        label="Your name"
        hint="You sign in with it, as the first administrator."
        required
        bind:value={workspace.operator}
      />
      <NewPassword label="Password" bind:value={workspace.password} />
      {#if law}<LawFields bind:law />{/if}
      <Options
        legend="Who approves a redaction? This cannot be changed later."
        options={APPROVERS}
        bind:value={workspace.single_operator}
      />
    </Form>
  </div>
  <p class="hint">It will be kept in <bdi>{folder}</bdi></p>
</Page>
