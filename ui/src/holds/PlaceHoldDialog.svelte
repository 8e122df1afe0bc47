<script lang="ts">
  import { untrack } from "svelte";
  import { api } from "../api/commands";
  import type { HoldOn, Subject } from "../api/generated";
  import { toLines, toSubject } from "../case/subject";
  import SubjectFields from "../case/SubjectFields.svelte";
  import Dialog from "../parts/Dialog.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import SelectField from "../parts/SelectField.svelte";
  import TextField from "../parts/TextField.svelte";
  import { Query } from "../lib/query.svelte";
  import Failed from "../parts/Failed.svelte";

  interface Props {
    /** Of the case that the hold is placed from. */
    subject?: Subject | null;
    onplaced: () => Promise<void>;
    onclose: () => void;
  }
  let { subject = null, onplaced, onclose }: Props = $props();
  let lines = $state(toLines(untrack(() => subject)));
  /** `null` is a person. */
  let store = $state<string | null>(null);
  let reason = $state("");

  const stores = new Query(api.stores);
  const places = new Query(async () => ({ store, names: store === null ? [] : await api.placesToHold(store) }));
  const listed = $derived(places.value?.store === store ? places.value.names : []);
  let place = $derived.by((): string | null => (void store, null));

  const choices = (first: string, names: string[], title: (name: string) => string): [string | null, string][] => [
    [null, first],
    ...names.map((name): [string, string] => [name, title(name)]),
  ];

  async function submit(): Promise<void> {
    const on: HoldOn = store === null ? { kind: "person", subject: toSubject(lines) } : { kind: "store", store, place };
    await api.placeHold(on, reason);
    await onplaced();
  }
</script>

<Dialog title="Place a legal hold" action="Place the hold" onsubmit={submit} {onclose}>
  <Loaded query={stores}>
    {#snippet children(all)}
      {@const names = all.map(({ name }) => name)}
      <SelectField
        label="What to hold"
        options={choices("A person", names, (name) => `The store ${name}`)}
        bind:value={store}
      />
    {/snippet}
  </Loaded>
  <Failed failure={places.failure} />
  <TextField label="Why it has to be preserved" hint="Such as the matter’s reference." required bind:value={reason} />
  {#if store === null}
    <SubjectFields bind:lines />
  {:else}
    <SelectField label="Which part" options={choices("All of it", listed, (name) => name)} bind:value={place} />
  {/if}
</Dialog>
