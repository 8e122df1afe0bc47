<script lang="ts">
  import Page from "../parts/Page.svelte";
  import TryPractice from "./TryPractice.svelte";

  let { oncreate, onrestore }: { oncreate: () => void; onrestore: () => void } = $props();
</script>

<Page
  title="When someone asks to be forgotten"
  lead="Find them in your organisation’s AI memory, decide what goes, erase it, and sign a certificate of what was checked."
>
  <section class="card tight">
    <h2>New to this?</h2>
    <p class="soft">
      Take a made-up request to its certificate in five minutes. It needs no set-up and touches nothing real.
    </p>
    <TryPractice class="primary" />
  </section>
  <section class="card tight">
    <h2>Ready for real requests?</h2>
    <p class="soft">A workspace holds your cases, encrypted, on this computer.</p>
    <p class="row">
      <button onclick={oncreate}>Create a workspace</button><button onclick={onrestore}>Restore a backup</button>
    </p>
  </section>
</Page>
