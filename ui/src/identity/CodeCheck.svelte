<script lang="ts">
  import { untrack } from "svelte";
  import { api } from "../api/commands";
  import type { CaseView, NewCode } from "../api/generated";
  import type { OpenCase } from "../case/open-case.svelte";
  import { count, moment } from "../lib/format";
  import Copyable from "../parts/Copyable.svelte";
  import Form from "../parts/Form.svelte";
  import Notice from "../parts/Notice.svelte";
  import Options from "../parts/Options.svelte";
  import TextField from "../parts/TextField.svelte";

  const SOURCES = [
    { value: true, title: "Yes, for this person" },
    { value: false, title: "No, only the requester gave it" },
  ];

  let { open, view }: { open: OpenCase; view: CaseView } = $props();
  const pending = $derived(view.inquiry.code);
  // Never filled in from the request, which anyone could have written.
  const to = untrack(() => open.draft("code", { address: "", found_in: "" }));
  let wasHeld = $state<boolean | null>(null);
  let made = $state.raw<NewCode | null>(null);
  let remaking = $state(false);
  let code = $state("");

  async function make(): Promise<void> {
    made = await open.change((reference) => api.makeCode(reference, { ...to, held_before_request: wasHeld === true }));
    [remaking, code] = [false, ""];
  }
</script>

{#if pending?.is_usable && !remaking}
  {#if made}
    <div class="tight">
      <p>Send this to <strong><bdi>{made.address}</bdi></strong> in a new message. It is shown only now.</p>
      <Copyable what="the message" text={made.message} />
    </div>
  {:else}
    <p>A code was made for <strong><bdi>{pending.address}</bdi></strong>.</p>
  {/if}
  <Form
    action="Check the code"
    cancel="Make a new code"
    onsubmit={() => open.change((reference) => api.checkCode(reference, code))}
    oncancel={() => (remaking = true)}
  >
    <TextField
      label="Code that came back"
      hint="It works until {moment(pending.expires_at)}, with {count(pending.tries_left, 'try', 'tries')} left."
      required
      bind:value={code}
    />
  </Form>
{:else}
  <Form action="Make the code" onsubmit={make} oncancel={pending?.is_usable ? () => (remaking = false) : undefined}>
    {#if pending && !pending.is_usable}
      <Notice tone="caution">
        The last code {pending.tries_left === 0 ? "was entered wrongly too often" : "has expired"}. Make a new one, or
        check another way.
      </Notice>
    {/if}
    <div class="columns">
      <TextField
        label="Address on file"
        hint="E-mail, phone or post. Take it from your records, not from the request."
        required
        bind:value={to.address}
      />
      <TextField label="Where you found it" hint="Such as the customer database." required bind:value={to.found_in} />
    </div>
    <Options legend="Did you hold this address before the request came?" options={SOURCES} bind:value={wasHeld} />
  </Form>
{/if}
