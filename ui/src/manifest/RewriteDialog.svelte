<script lang="ts">
  import { untrack } from "svelte";
  import type { Decision, GroupView } from "../api/generated";
  import Dialog from "../parts/Dialog.svelte";
  import TextField from "../parts/TextField.svelte";
  import { toSpans } from "./groups";
  import MarkedText from "./MarkedText.svelte";

  let {
    group,
    ondecide,
    onclose,
  }: { group: GroupView; ondecide: (decision: Decision) => Promise<unknown>; onclose: () => void } = $props();

  // It starts from the text as it would be now.
  let text = $state(
    untrack(() =>
      group.change.length > 0
        ? toSpans(group.change).map((span) => span.after ?? span.before)
        : group.segments.map((segment) => segment.text),
    ).join(""),
  );
</script>

<Dialog
  title="Rewrite this text"
  action="Use this text"
  onsubmit={() => ondecide({ choice: "rewrite", text })}
  {onclose}
>
  <MarkedText {group} />
  <TextField
    label="New text"
    hint="Keep the knowledge and drop everything personal. A text that still names the person is refused."
    rows={5}
    required
    bind:value={text}
  />
</Dialog>
