<!-- What can be done with an open case besides its next step. It outlasts the closing, to lead on to the letter. -->
<script lang="ts">
  import type { CaseView } from "../api/generated";
  import type { OpenCase } from "../case/open-case.svelte";
  import PlaceHoldDialog from "../holds/PlaceHoldDialog.svelte";
  import LetterDialog from "../letters/LetterDialog.svelte";
  import { app } from "../lib/app.svelte";
  import NothingHeldDialog from "./NothingHeldDialog.svelte";
  import RefuseDialog from "./RefuseDialog.svelte";
  import WithdrawDialog from "./WithdrawDialog.svelte";

  let { open, view, shown }: { open: OpenCase; view: CaseView; shown: boolean } = $props();
  let dialog = $state<"hold" | "refuse" | "withdraw" | "nothing-held" | "letter" | null>(null);
  const onclose = (): void => void (dialog = null);

  const { follows } = $derived(view.row);
  const mayEnd = $derived(app.can("handle") && !view.closing.has_begun);
  const plan = $derived(open.snapshot.value?.plan);
  const isEmpty = $derived(plan && plan.total.found === plan.total.not_this_person && view.round === 0);
</script>

{#if shown && view.row.stage !== "closed" && app.can("place-hold")}
  <section class="row" aria-label="Other actions">
    <span class="soft">Instead:</span>
    {#if mayEnd && !follows}
      {#if isEmpty}<button class="small" onclick={() => (dialog = "nothing-held")}>We hold nothing…</button>{/if}
      <button class="small" onclick={() => (dialog = "refuse")}>Refuse the request…</button>
    {/if}
    {#if mayEnd}
      <button class="small" onclick={() => (dialog = "withdraw")}>
        {follows ? "Call off this follow-up…" : "Record a withdrawal…"}
      </button>
    {/if}
    <button class="small" onclick={() => (dialog = "hold")}>Place a legal hold…</button>
  </section>
{/if}

{#if dialog === "hold"}
  <PlaceHoldDialog subject={view.subject} onplaced={open.snapshot.reload} {onclose} />
{:else if dialog === "refuse"}
  <RefuseDialog {open} onclose={() => (dialog = view.row.ending?.kind === "refused" ? "letter" : null)} />
{:else if dialog === "withdraw"}
  <WithdrawDialog {open} {follows} {onclose} />
{:else if dialog === "nothing-held"}
  <NothingHeldDialog {open} {onclose} />
{:else if dialog === "letter"}
  <LetterDialog reference={open.reference} kind="refusal" onclose={() => open.snapshot.reload().then(onclose)} />
{/if}
