<script lang="ts">
  import Copyable from "../parts/Copyable.svelte";
  import Form from "../parts/Form.svelte";
  import Notice from "../parts/Notice.svelte";
  import Page from "../parts/Page.svelte";

  let { key, ondone }: { key: string; ondone: () => void } = $props();
</script>

<Page
  title="Keep your recovery key"
  lead="If a password is forgotten and no administrator can reset it, this key opens the workspace."
>
  <div class="card">
    <Form action="Continue" onsubmit={async () => ondone()}>
      <Copyable what="the recovery key" text={key} />
      <Notice tone="caution">
        <strong>It is shown only this once.</strong> Whoever has it can read your open cases. Keep it in a password manager
        or a safe, away from this computer.
      </Notice>
      <label class="option"><input type="checkbox" required />I have put the key somewhere safe</label>
    </Form>
  </div>
</Page>
