<script lang="ts">
  import { untrack } from "svelte";
  import type { Recipient } from "../api/generated";
  import Dialog from "../parts/Dialog.svelte";
  import Options from "../parts/Options.svelte";
  import TextField from "../parts/TextField.svelte";

  interface Props {
    title: string;
    start: Partial<Recipient>;
    onsave: (recipient: Recipient) => Promise<unknown>;
    onclose: () => void;
  }
  let { title, start, onsave, onclose }: Props = $props();
  const recipient = $state<Recipient>(
    untrack(() => ({ name: "", email: "", address: "", is_public: false, ...start })),
  );
  const WAYS = [
    { value: false, title: "We disclosed it to them", hint: "They are told of the erasure (Article 19)." },
    { value: true, title: "We made it public", hint: "They are asked to erase links and copies (Article 17(2))." },
  ];
</script>

<Dialog {title} action="Save the recipient" onsubmit={() => onsave(recipient)} {onclose}>
  <TextField
    label="Name"
    hint="The organisation, as the person will be told it."
    required
    bind:value={recipient.name}
  />
  <div class="columns">
    <TextField label="E-mail address" bind:value={recipient.email} />
    <TextField label="Postal address" rows={2} bind:value={recipient.address} />
  </div>
  <Options legend="How they got the data" options={WAYS} bind:value={recipient.is_public} />
</Dialog>

<style>
  .columns {
    grid-template-columns: 1fr 1fr;
  }
</style>
