<script lang="ts">
  import { api } from "../api/commands";
  import { app } from "../lib/app.svelte";
  import { Query } from "../lib/query.svelte";
  import Copyable from "../parts/Copyable.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import Page from "../parts/Page.svelte";
  import ChangePassword from "./ChangePassword.svelte";
  import WorkspaceSettings from "./WorkspaceSettings.svelte";

  const settings = new Query(api.settings);
</script>

<Page title="Settings">
  {#if app.can("administer")}
    <Loaded query={settings}>
      {#snippet children(saved)}<WorkspaceSettings {saved} />{/snippet}
    </Loaded>
  {/if}
  {#if app.me}
    <section class="card tight">
      <h2>Public key</h2>
      <p class="soft">
        Give this to an auditor. With it they can check that a certificate came from this workspace and was not changed.
      </p>
      <Copyable what="the public key" text={app.me.public_key} />
      <p class="hint">Its fingerprint, as on each certificate: <code>{app.me.fingerprint}</code></p>
    </section>
    {#if !app.me.practice}<ChangePassword />{/if}
  {/if}
</Page>
