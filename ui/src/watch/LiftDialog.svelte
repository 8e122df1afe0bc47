<script lang="ts">
  import { api } from "../api/commands";
  import type { BlocklistEntry, Subject } from "../api/generated";
  import { isolated } from "../lib/format";
  import Dialog from "../parts/Dialog.svelte";
  import SelectField from "../parts/SelectField.svelte";
  import TextField from "../parts/TextField.svelte";

  interface Props {
    entry: BlocklistEntry;
    /** What the entry was looked up by. */
    given?: Subject;
    onlifted: () => Promise<void>;
    onclose: () => void;
  }
  let { entry, given, onlifted, onclose }: Props = $props();
  let isWhole = $state(true);
  let reason = $state("");

  const lift = (): Promise<void> => api.lift(entry.case, reason, isWhole ? null : (given ?? null)).then(onlifted);
</script>

<Dialog title="Lift the entry of {entry.case}" action="Lift it for good" danger onsubmit={lift} {onclose}>
  <p>
    The hashes are deleted, which cannot be undone. The guard and the sweep then no longer know what was lifted, unless
    another case lists it too.
  </p>
  {#if given}
    <SelectField
      label="What to lift"
      hint="For a namesake, lift only the name. The person’s other identifiers stay blocked."
      options={[
        [true, "The whole entry"],
        [false, `Only ${isolated(Object.values(given).flat().join(", "))}`],
      ]}
      bind:value={isWhole}
    />
  {/if}
  <TextField label="Reason" hint="It is kept with the entry, without the person’s name." required bind:value={reason} />
</Dialog>
