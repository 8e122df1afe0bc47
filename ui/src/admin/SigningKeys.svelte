<script lang="ts">
  import { api } from "../api/commands";
  import { app } from "../lib/app.svelte";
  import { moment } from "../lib/format";
  import { Query } from "../lib/query.svelte";
  import Copyable from "../parts/Copyable.svelte";
  import Dialog from "../parts/Dialog.svelte";
  import Loaded from "../parts/Loaded.svelte";

  const keys = new Query(api.signingKeys);
  let asking = $state(false);

  async function rotate(): Promise<void> {
    await api.rotateSigningKey();
    await Promise.all([keys.reload(), app.refresh()]);
  }
</script>

<section class="card tight">
  <div class="row">
    <h2 class="grow">Public key</h2>
    {#if app.can("administer")}<button onclick={() => (asking = true)}>Replace the key…</button>{/if}
  </div>
  <p class="soft">
    Give this to an auditor. With it they can check that a certificate came from this workspace and was not changed.
  </p>
  <Loaded query={keys}>
    {#snippet children(listed)}
      {#each listed as { public_key, fingerprint, since, until }, at (public_key)}
        {#if at === 1}<h3>Earlier keys</h3>{/if}
        <Copyable what={until ? `the key used until ${moment(until)}` : "the public key"} text={public_key} />
        <p class="hint">
          {until ? `Used from ${moment(since)} to ${moment(until)}.` : `In use since ${moment(since)}.`}
          Its fingerprint, as on {until ? "the certificates of that time" : "each certificate"}:
          <code>{fingerprint}</code>
        </p>
      {/each}
    {/snippet}
  </Loaded>
</section>

{#if asking}
  <Dialog
    title="Replace the signing key?"
    action="Replace it"
    danger
    onsubmit={rotate}
    onclose={() => (asking = false)}
  >
    <p>
      From now on, certificates are signed with a new key, so give its public key to those who check them. This cannot
      be undone.
    </p>
    <p>
      Earlier certificates stay valid, and their public key stays listed here. Make a new backup afterwards, and delete
      the older ones: they still hold the old key.
    </p>
  </Dialog>
{/if}
