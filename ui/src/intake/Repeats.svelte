<!-- Other cases that are, or seem to be, about the same person. -->
<script lang="ts">
  import { api } from "../api/commands";
  import type { CaseView, Repeat } from "../api/generated";
  import type { OpenCase } from "../case/open-case.svelte";
  import { app } from "../lib/app.svelte";
  import { count, day, list } from "../lib/format";
  import Notice from "../parts/Notice.svelte";
  import RepeatDialog from "./RepeatDialog.svelte";
  import { SAME } from "./words";

  const MOST = 2;
  const ENDED = { refused: "refused", withdrawn: "withdrawn", "nothing-held": "closed", merged: "merged" };

  let { open, view }: { open: OpenCase; view: CaseView } = $props();
  let asked = $state.raw<Repeat | null>(null);
  let showsAll = $state(false);
  // A merged case's own page already says where it went.
  const repeats = $derived(view.row.ending?.kind === "merged" ? [] : view.repeats);
  const linked = $derived(repeats.filter((repeat) => repeat.is_linked));
  const unsettled = $derived(repeats.filter((repeat) => !repeat.is_linked));

  const standing = ({ stage, ending }: Repeat): string =>
    ending ? ENDED[ending.kind] : stage === "closed" ? "closed" : "still open";

  const separate = (repeat: Repeat) => open.act((reference) => api.separateCases(reference, repeat.case));
</script>

{#snippet other(repeat: Repeat)}
  <button class="link" onclick={() => app.openCase(repeat.case)}>{repeat.case}</button>, received
  {day(repeat.received)} and {standing(repeat)}
{/snippet}

{#each showsAll ? unsettled : unsettled.slice(0, MOST) as repeat (repeat.case)}
  <Notice tone="caution">
    <div class="tight">
      <p>
        <strong>{repeat.is_earlier ? "This may repeat" : "This may be repeated by"}</strong>
        {@render other(repeat)}. It has the same {list(repeat.same.map((kind) => SAME[kind]))}.
        {#if repeat.same.every((kind) => kind === "name")}That could be a namesake.{/if}
      </p>
      {#if app.can("handle")}
        <div class="row">
          <button class="small" onclick={() => (asked = repeat)}>Same person…</button>
          <button class="small" onclick={() => separate(repeat)}>Someone else</button>
        </div>
      {/if}
    </div>
  </Notice>
{/each}
{#if !showsAll && unsettled.length > MOST}
  <p>
    <button class="link" onclick={() => (showsAll = true)}>
      Show {count(unsettled.length - MOST, "more possible repeat")}
    </button>
  </p>
{/if}
{#if linked.length > 0}
  <Notice>
    {#each linked as repeat (repeat.case)}
      <p>
        The same person asked in {@render other(repeat)}.
        {#if app.can("handle") && repeat.ending?.kind !== "merged"}
          <button class="link" onclick={() => separate(repeat)}>Unlink</button>
        {/if}
      </p>
    {/each}
  </Notice>
{/if}
{#if asked}<RepeatDialog {open} {view} repeat={asked} onclose={() => (asked = null)} />{/if}
