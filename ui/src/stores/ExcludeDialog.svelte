<script lang="ts">
  import { api } from "../api/commands";
  import type { Recognition, StoreView } from "../api/generated";
  import { isolated } from "../lib/format";
  import Dialog from "../parts/Dialog.svelte";
  import SelectField from "../parts/SelectField.svelte";
  import TextField from "../parts/TextField.svelte";

  interface Props {
    store: StoreView;
    seen?: Recognition;
    onchanged: () => Promise<void>;
    onclose: () => void;
  }
  let { store, seen, onchanged, onclose }: Props = $props();
  const places = $derived([
    ...new Set([...(seen?.gaps ?? []).map((gap) => gap.place), ...(seen?.places ?? []).map((place) => place.name)]),
  ]);
  const options = $derived([...places, null].map((name): [string | null, string] => [name, name ?? "The whole store"]));
  let place = $derived(places[0] ?? null);
  let reason = $state("");
</script>

<Dialog
  title="Leave out of the search in {isolated(store.name)}"
  action="Leave it out"
  onsubmit={() => api.exclude(store.name, place, reason).then(onchanged)}
  {onclose}
>
  <p>People’s data may remain in whatever is left out. Every certificate lists it, with your reason.</p>
  <SelectField
    label="What to leave out"
    hint={seen || !store.address ? undefined : "To leave out only a part, test the store first."}
    {options}
    bind:value={place}
  />
  <TextField label="Reason" required bind:value={reason} />
</Dialog>
