<!-- One finding: the copies of a text, why they were found, and what is to become of them. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  import { EXCEPTIONS, type GroupView } from "../api/generated";
  import type { OpenCase } from "../case/open-case.svelte";
  import { day, unturned } from "../lib/format";
  import { CHOICES, GROUP_KINDS } from "../lib/words";
  import Badge from "../parts/Badge.svelte";
  import Notice from "../parts/Notice.svelte";
  import BeforeAfter from "./BeforeAfter.svelte";
  import MarkedText from "./MarkedText.svelte";
  import type { Selection } from "./selection.svelte";
  import Whereabouts from "./Whereabouts.svelte";

  const TONES = {
    delete: "danger",
    redact: "good",
    rewrite: "good",
    "not-this-person": "plain",
    retain: "plain",
  } as const;

  let {
    open,
    group,
    selection,
    children,
  }: { open: OpenCase; group: GroupView; selection?: Selection; children?: Snippet } = $props();
  const decision = $derived(group.decision);
  const id = $props.id();
</script>

<article class="card tight" class:undecided={!decision}>
  <header>
    {#if selection}
      <input
        type="checkbox"
        aria-label="Select this finding"
        aria-describedby={id}
        checked={selection.all || selection.ticked.has(group.id)}
        disabled={selection.all}
        onchange={() => selection.toggle(group.id)}
      />
    {/if}
    <p class="grow">
      <strong>{GROUP_KINDS[group.kind]}.</strong> <span class="soft">{unturned(group.reasons.join(" "))}</span>
    </p>
    {#if decision}
      <Badge tone={TONES[decision.choice]}>{CHOICES[decision.choice].planned}</Badge>
    {:else}
      <Badge tone="caution" icon="alert">Undecided</Badge>
    {/if}
  </header>
  <div {id}>
    {#if group.change.length > 0}<BeforeAfter {open} {group} />{:else}<MarkedText {group} />{/if}
  </div>
  {#each group.warnings as warning, index (index)}<Notice tone="caution">{unturned(warning)}</Notice>{/each}
  {#if decision?.choice === "retain"}
    {@const ground = EXCEPTIONS.find(({ exception }) => exception === decision.exception)}
    <Notice>
      <strong>{ground?.article}: {ground?.title}.</strong>
      <bdi>{decision.reason}</bdi> <span class="soft nowrap">Review on {day(decision.review_on)}.</span>
    </Notice>
  {:else if decision?.choice === "delete" && group.kind !== "own"}
    <Notice tone="caution">{unturned(group.deleting)}</Notice>
  {/if}
  <Whereabouts {group} />
  {@render children?.()}
</article>

<style>
  article {
    padding-block: var(--s3);
  }
  .undecided {
    box-shadow: inset 3px 0 var(--caution);
  }
  header {
    display: flex;
    align-items: flex-start;
    gap: var(--s2);
  }
  header p {
    padding-top: 1px;
    font-size: var(--text-small);
  }
</style>
