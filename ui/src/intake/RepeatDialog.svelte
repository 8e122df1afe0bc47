<script lang="ts">
  import { api } from "../api/commands";
  import type { CaseView, Repeat } from "../api/generated";
  import type { OpenCase } from "../case/open-case.svelte";
  import { app } from "../lib/app.svelte";
  import { day } from "../lib/format";
  import Dialog from "../parts/Dialog.svelte";
  import Options from "../parts/Options.svelte";

  let { open, view, repeat, onclose }: { open: OpenCase; view: CaseView; repeat: Repeat; onclose: () => void } =
    $props();
  /** The case that stays after a merge, or nothing to link. */
  let kept = $state("");

  const own = $derived(view.row.reference);
  const areOpen = $derived(view.row.stage !== "closed" && repeat.stage !== "closed");
  const earlier = $derived(view.row.received < repeat.received ? view.row.received : repeat.received);

  const merge = (from: string, into: string) => ({
    value: into,
    title: `Merge into ${into}`,
    hint: `${from} closes. Its identifiers, text and notes move over.`,
  });
  const options = $derived([
    { value: "", title: "Link them", hint: "Both stay open, and each gets its own answer." },
    merge(own, repeat.case),
    merge(repeat.case, own),
  ]);

  async function submit(): Promise<void> {
    const [into, other] = [kept, repeat.case];
    if (into === "") {
      await open.change((reference) => api.linkCases(reference, other));
    } else {
      await api.mergeCases(into === own ? other : own, into);
      app.openCase(into);
    }
  }
</script>

<Dialog title="The same person as in {repeat.case}" action={kept ? "Merge" : "Link"} onsubmit={submit} {onclose}>
  {#if areOpen}
    <p>The deadline will run from the earlier receipt, {day(earlier)}.</p>
    <Options legend="What should happen to the two cases?" {options} bind:value={kept} />
    {#if kept}
      <p class="soft">
        A merge cannot be undone. If it adds identifiers, the stores are scanned again, and identity is checked again
        unless it was checked for those.
      </p>
    {/if}
  {:else}
    <p>Each case will show the other. No deadline moves, as only requests that are both open share one.</p>
  {/if}
</Dialog>
