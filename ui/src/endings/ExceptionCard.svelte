<script lang="ts">
  import { api } from "../api/commands";
  import type { StandingException } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { count, day } from "../lib/format";
  import Badge from "../parts/Badge.svelte";
  import Dialog from "../parts/Dialog.svelte";
  import TextField from "../parts/TextField.svelte";
  import { inAYear } from "./words";

  interface Props {
    standing: StandingException;
    /** The case's other exceptions that are due, which can end in the same follow-up. */
    alsoDue: number[];
    onchanged: () => Promise<unknown>;
  }
  let { standing, alsoDue, onchanged }: Props = $props();
  let dialog = $state<"keep" | "erase" | null>(null);
  let reason = $state("");
  let until = $state(inAYear());
  let together = $state(false);
  const onclose = (): void => void (dialog = null);

  async function erase(): Promise<void> {
    app.openCase(await api.eraseKept(standing.case, [standing.number, ...(together ? alsoDue : [])]));
  }
</script>

<section class="card tight">
  <div class="row">
    <div class="grow">
      <h3>{count(standing.records, "record")} kept: {standing.title}</h3>
      <p class="hint">{standing.article}</p>
    </div>
    {#if standing.reviewed_in}
      {@const followUp = standing.reviewed_in}
      <button onclick={() => app.openCase(followUp)}>Being reviewed in {followUp}</button>
    {:else}
      {#if standing.is_due}<Badge tone="caution" icon="clock">Review due</Badge>{/if}
      {#if app.can("handle")}
        <button onclick={() => (dialog = "keep")}>Keep for longer…</button>
        <button class:primary={standing.is_due} onclick={() => (dialog = "erase")}>Erase them…</button>
      {/if}
    {/if}
  </div>
  <dl class="facts">
    {#if standing.person}
      <dt>Person</dt>
      <dd><bdi>{standing.person}</bdi></dd>
    {/if}
    <dt>Basis</dt>
    <dd class="verbatim">{standing.basis}</dd>
    {#each standing.reviews as review, index (index)}
      <dt>Kept for longer</dt>
      <dd>
        <p class="verbatim">{review.reason}</p>
        <p class="hint"><bdi>{review.by}</bdi>, {day(review.on)}</p>
      </dd>
    {/each}
    <dt>Review on</dt>
    <dd>{day(standing.review_on)}</dd>
  </dl>
  {#if standing.members.length > 0}
    <details>
      <summary>Where the records are</summary>
      <ul>
        {#each standing.members as { store, place, key }, index (index)}
          <li><bdi>{store}</bdi>, <bdi>{place}</bdi>, record <bdi>{key}</bdi></li>
        {/each}
        {#if standing.records > standing.members.length}<li>and others</li>{/if}
      </ul>
    </details>
  {/if}
</section>

{#if dialog === "keep"}
  <Dialog
    title="Keep these records for longer"
    action="Keep them"
    onsubmit={() => api.keepLonger(standing.case, standing.number, reason, until).then(onchanged)}
    {onclose}
  >
    <TextField
      label="Why they are still needed"
      hint="Stays on record, so do not name the person."
      rows={3}
      required
      bind:value={reason}
    />
    <TextField label="Review again on" type="date" required bind:value={until} />
  </Dialog>
{:else if dialog === "erase"}
  <Dialog title="Erase these records in a follow-up?" action="Open the follow-up" onsubmit={erase} {onclose}>
    <p>
      Nothing is erased yet. A follow-up case searches again and takes the usual steps, with an approval. It ends in a
      further certificate that names {standing.case}. What other exceptions keep stays retained.
    </p>
    {#if alsoDue.length > 0}
      <label class="option">
        <input type="checkbox" bind:checked={together} />
        <span>
          Also end this case’s {count(alsoDue.length, "other exception that is", "other exceptions that are")} due
        </span>
      </label>
    {/if}
  </Dialog>
{/if}
