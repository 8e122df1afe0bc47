<script lang="ts">
  import { api } from "../api/commands";
  import type { Addressee, LetterKind } from "../api/generated";
  import type { OpenCase } from "../case/open-case.svelte";
  import { app } from "../lib/app.svelte";
  import { day } from "../lib/format";
  import { Query } from "../lib/query.svelte";
  import Badge from "../parts/Badge.svelte";
  import Dialog from "../parts/Dialog.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import AddresseeFields from "./AddresseeFields.svelte";
  import CaseRecipients from "./CaseRecipients.svelte";
  import LetterDialog from "./LetterDialog.svelte";
  import { LANGUAGES, PURPOSES, letterTitle, nobody } from "./words";

  let { open }: { open: OpenCase } = $props();
  const query = new Query(() => api.letters(open.reference));
  let writing = $state<{ kind: LetterKind; recipient?: string } | null>(null);
  let asking = $state<"addressee" | "waive" | null>(null);
  let addressee = $state(nobody());

  const reload = (): Promise<unknown> => Promise.all([query.reload(), open.snapshot.reload()]);

  const inBrief = ({ name, email, address }: Addressee): string =>
    [name, email, address.replaceAll("\n", ", ")].filter(Boolean).join(" · ");

  function readdress(now: Addressee): void {
    addressee = { ...now };
    asking = "addressee";
  }

  function written(): void {
    writing = null;
    void reload();
  }
</script>

<Loaded {query}>
  {#snippet children(letters)}
    <section class="card tight">
      <h2>Letters to the person</h2>
      {#if letters.addressee}
        {@const now = letters.addressee}
        <p class="row">
          <span class="soft">To</span>
          <bdi>{inBrief(now)}</bdi>
          {#if now.acting_for}<span class="soft">for <bdi>{now.acting_for}</bdi></span>{/if}
          {#if app.can("handle")}<button class="link small" onclick={() => readdress(now)}>
              Change the addressee…
            </button>{/if}
        </p>
      {/if}
      {#if letters.owes_reply}
        <p class="hint">The case is closed. It keeps the addressee only until the reply is sent or waived.</p>
      {:else if letters.is_closed}
        <p class="hint">
          {letters.is_reply_waived ? "The reply was waived. " : ""}The case keeps no addressee.
          {letters.offers.length > 0 ? "To write, give the name again; it is not stored." : "It has no letter to send."}
        </p>
      {/if}
      {#each letters.offers as { kind, is_owed } (kind)}
        <article class="row offer">
          <div class="grow">
            <h3 class="row">
              {letterTitle(kind)}{#if is_owed}<Badge tone="caution">To be sent</Badge>{/if}
            </h3>
            <p class="hint">{PURPOSES[kind]}</p>
          </div>
          {#if app.can("handle")}
            {#if letters.owes_reply}<button onclick={() => (asking = "waive")}>Waive the reply…</button>{/if}
            <button class:primary={is_owed} onclick={() => (writing = { kind })}>
              Write…<span class="unseen">{letterTitle(kind)}</span>
            </button>
          {/if}
        </article>
      {/each}
      {#if !letters.is_closed}<p class="hint offer">
          The reply appears here once the case is certified or refused.
        </p>{/if}
    </section>

    <CaseRecipients
      reference={open.reference}
      {letters}
      onchanged={reload}
      onwrite={(recipient) => (writing = { kind: "recipient-notice", recipient })}
    />

    {#if letters.sent.length > 0}
      <section class="sheet">
        <table aria-label="Letters sent">
          <thead><tr><th>Sent on</th><th>Letter</th><th>Language</th><th>Recorded by</th></tr></thead>
          <tbody>
            {#each letters.sent as sent, index (index)}
              <tr>
                <td class="nowrap">{day(sent.on)}</td>
                <td>
                  {#if sent.recipient}Notice to <bdi>{sent.recipient}</bdi>{:else}{letterTitle(sent.kind)}{/if}
                </td>
                <td>{LANGUAGES[sent.language]}</td>
                <td><bdi>{sent.by}</bdi></td>
              </tr>
            {/each}
          </tbody>
        </table>
      </section>
    {/if}
  {/snippet}
</Loaded>

{#if writing}
  <LetterDialog reference={open.reference} kind={writing.kind} recipient={writing.recipient} onclose={written} />
{:else if asking === "addressee"}
  <Dialog
    title="Who the letters go to"
    action="Save the addressee"
    onsubmit={() => api.setAddressee(open.reference, addressee).then(reload)}
    onclose={() => (asking = null)}
  >
    <p>This is kept with the case until its reply is sent or waived.</p>
    <AddresseeFields bind:addressee />
  </Dialog>
{:else if asking === "waive"}
  <Dialog
    title="Send no reply from here?"
    action="Waive the reply"
    danger
    onsubmit={() => api.waiveReply(open.reference).then(reload)}
    onclose={() => (asking = null)}
  >
    <p>The person is entitled to an answer. Waive the reply only if they got one another way, or cannot be reached.</p>
    <p>Their name and address are removed from the case, and the register counts the day of closing as the answer.</p>
  </Dialog>
{/if}

<style>
  .offer {
    padding-top: var(--s2);
    border-top: 1px solid var(--line);
  }
</style>
