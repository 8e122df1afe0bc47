<script lang="ts">
  import { api } from "../api/commands";
  import Reminders from "../deadline/Reminders.svelte";
  import { app } from "../lib/app.svelte";
  import { Query } from "../lib/query.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import Page from "../parts/Page.svelte";
  import Backups from "./Backups.svelte";
  import ChangePassword from "./ChangePassword.svelte";
  import Diagnostics from "./Diagnostics.svelte";
  import SigningKeys from "./SigningKeys.svelte";
  import WorkspaceSettings from "./WorkspaceSettings.svelte";

  const settings = new Query(api.settings);
</script>

<Page title="Settings">
  {#if app.can("administer")}
    <Loaded query={settings}>
      {#snippet children(saved)}<WorkspaceSettings {saved} />{/snippet}
    </Loaded>
  {/if}
  <Reminders />
  {#if app.me}
    {#if app.can("administer") && !app.me.practice}<Backups />{/if}
    <SigningKeys />
    {#if !app.me.practice}<ChangePassword />{/if}
  {/if}
  <Diagnostics />
</Page>
