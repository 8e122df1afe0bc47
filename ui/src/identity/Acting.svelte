<!-- Whether the person asks themselves, or a parent or representative does. -->
<script lang="ts">
  import { api } from "../api/commands";
  import type { CaseView, Representative } from "../api/generated";
  import type { OpenCase } from "../case/open-case.svelte";
  import { entries } from "../lib/words";
  import Dialog from "../parts/Dialog.svelte";
  import SelectField from "../parts/SelectField.svelte";
  import TextField from "../parts/TextField.svelte";
  import { AUTHORITIES } from "./words";

  let { open, view }: { open: OpenCase; view: CaseView } = $props();
  const acting = $derived(view.inquiry.representative);
  let edited = $state<Representative | null>(null);

  function edit(): void {
    edited = { name: "", authority: "parent", shown: "", ...acting };
  }
</script>

<div class="row">
  {#if acting}
    <p class="grow">
      <strong><bdi>{acting.name}</bdi></strong> asks for the person.
      <span class="soft">{AUTHORITIES[acting.authority]}: <bdi>{acting.shown}</bdi></span>
    </p>
    <button class="small" onclick={edit}>Edit…</button>
    <button class="small" onclick={() => open.act((reference) => api.setRepresentative(reference, null))}>
      Remove
    </button>
  {:else}
    <p class="grow">The person asks for themselves.</p>
    <button class="small" onclick={edit}>A parent or representative asks…</button>
  {/if}
</div>

{#if edited}
  <Dialog
    title="Who asks for the person?"
    action="Record their authority"
    onsubmit={() => open.change((reference) => api.setRepresentative(reference, edited))}
    onclose={() => (edited = null)}
  >
    <TextField label="Their name" required bind:value={edited.name} />
    <SelectField label="They act as" options={entries(AUTHORITIES)} bind:value={edited.authority} />
    <TextField
      label="What showed their authority"
      hint="Describe it and keep no copy. The certificate gives only the kind of authority."
      rows={2}
      required
      bind:value={edited.shown}
    />
  </Dialog>
{/if}
