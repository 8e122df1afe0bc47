<!-- The facts that a certificate states. The PDF words them in full. -->
<script lang="ts">
  import type { Statement } from "../api/generated";
  import { count, day, list, moment, unturned } from "../lib/format";
  import { PROOFS } from "../lib/words";
  import Notice from "../parts/Notice.svelte";
  import Figures from "./Figures.svelte";

  const APPROVALS = {
    "second-person": "as a second person",
    "single-operator": "as the only operator",
    "not-required": "no second person was needed",
  };

  let { statement, title }: { statement: Statement; title: string } = $props();
</script>

<section class="card stack statement">
  <header>
    <h2>{title}</h2>
    <p class="soft">
      <bdi>{statement.organisation}</bdi> · {statement.case}{statement.practice ? " · Practice only" : ""}
    </p>
  </header>
  {#if statement.outcome === "complete"}
    <Notice tone="good">
      <strong>Complete</strong>, within the stores listed and at the level of proof given for each.
    </Notice>
  {:else}
    <Notice tone="caution">
      <strong>Partial: the request was not met in full.</strong>
      {#each statement.partial_because as reason, index (index)}<p>{unturned(reason)}</p>{/each}
    </Notice>
  {/if}
  <Figures stores={statement.stores} tense="done" />
  <dl class="facts">
    <dt>Dates</dt>
    <dd>Received {day(statement.received)}, due {day(statement.due)}, completed {day(statement.completed)}</dd>
    <dt>Identity</dt>
    <dd>
      <bdi>{statement.identity.method}</bdi> <span class="soft">(<bdi>{statement.identity.checked_by}</bdi>)</span>
    </dd>
    <dt>Searched for</dt>
    <dd>{list(statement.searched_for)}</dd>
    <dt>Level of proof</dt>
    <dd>
      {#each statement.stores as store (store.name)}
        <p><bdi>{store.name}</bdi>: <strong>{PROOFS[store.proof]}</strong></p>
        {#each store.notes as note, index (index)}<p class="hint">{unturned(note)}</p>{/each}
      {/each}
    </dd>
    {#each statement.exceptions as kept, index (index)}
      <dt>Retained</dt>
      <dd>
        {count(kept.records, "record")} under {kept.article}, for review on {day(kept.review_on)}:
        <bdi>{kept.reason}</bdi>
      </dd>
    {/each}
    {#each statement.exclusions as { store, place, reason }, index (index)}
      <dt>Left out</dt>
      <dd>
        <bdi>{store}</bdi>{#if place}, <bdi>{place}</bdi>{/if}: <bdi>{reason}</bdi>
      </dd>
    {/each}
    {#if statement.decided_by.length > 0}
      <dt>Decided by</dt>
      <dd><bdi>{list(statement.decided_by)}</bdi></dd>
    {/if}
    {#each statement.approvals as approval, index (index)}
      <dt>Approved by</dt>
      <dd><bdi>{approval.by}</bdi>, {moment(approval.at)} <span class="soft">({APPROVALS[approval.kind]})</span></dd>
    {/each}
    <dt>Not checked</dt>
    <dd>
      <ul>
        {#each statement.not_checked as limit, index (index)}<li>{limit}</li>{/each}
      </ul>
    </dd>
  </dl>
</section>

<style>
  section {
    padding: var(--s5);
    border-top: 4px solid var(--accent);
  }
  h2 {
    color: var(--accent);
  }
</style>
