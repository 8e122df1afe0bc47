<!-- For an auditor, who has a file and no workspace. -->
<script lang="ts">
  import { api } from "../api/commands";
  import type { EvidenceReport } from "../api/generated";
  import { number } from "../lib/format";
  import Form from "../parts/Form.svelte";
  import Notice from "../parts/Notice.svelte";
  import Page from "../parts/Page.svelte";
  import TextField from "../parts/TextField.svelte";

  let { onback }: { onback: () => void } = $props();
  let key = $state("");
  let report = $state.raw<EvidenceReport | null>(null);

  async function check(): Promise<void> {
    report = null;
    report = await api.verifyEvidence(key);
  }

  function finding({ kind, case: reference, head }: EvidenceReport): string {
    if (kind === "certificate") return `The certificate of case ${reference} is as it was signed.`;
    if (kind === "checkpoint") return `The checkpoint of entry ${number(head.entry)} is as it was signed.`;
    return `The trail is unbroken, from its first entry to entry ${number(head.entry)}.`;
  }
</script>

<Page
  title="Check a certificate or an audit trail"
  lead="See whether a file was changed after it was signed, and who signed it. This needs no workspace."
>
  <div class="card">
    <Form action="Choose the file…" cancel="Back" onsubmit={check} oncancel={onback}>
      <TextField
        label="The organisation’s public key"
        hint="Get it by a route that you trust. Without it, the signer stays unconfirmed."
        rows={2}
        bind:value={key}
      />
    </Form>
  </div>
  {#if report && !report.intact}
    <Notice tone="danger">
      <strong>The trail is broken.</strong>
      {report.problem} Ask for the original, or for an explanation.
    </Notice>
  {:else if report}
    <div role="status">
      <Notice tone={report.signer_confirmed ? "good" : "caution"}>
        <p><strong>{finding(report)}</strong> It names <bdi>{report.organisation}</bdi>.</p>
        <p>
          {report.signer_confirmed
            ? "The signer is confirmed: it is the key that you gave."
            : "The signer is unconfirmed: anyone can make a key."}
          Its fingerprint is <code>{report.fingerprint}</code>
        </p>
      </Notice>
    </div>
  {/if}
</Page>
