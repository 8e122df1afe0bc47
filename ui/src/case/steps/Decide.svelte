<script lang="ts">
  import { api } from "../../api/commands";
  import { app } from "../../lib/app.svelte";
  import { count } from "../../lib/format";
  import { Query } from "../../lib/query.svelte";
  import Manifest from "../../manifest/Manifest.svelte";
  import Proposals from "../../manifest/Proposals.svelte";
  import Notice from "../../parts/Notice.svelte";
  import NextStep from "../NextStep.svelte";
  import type { StepProps } from "../open-case.svelte";
  import Problems from "../Problems.svelte";
  import { planSentence } from "../tally";

  let { open, view }: StepProps = $props();
  let manifest = $state<Manifest>();

  const undecided = $derived(view.undecided_groups);
  // Working out a large plan takes a while, and the findings need not wait for it.
  const planning = new Query(async () =>
    view.undecided_groups === 0 && view.subject ? api.plan(open.reference) : null,
  );
  const plan = $derived(undecided === 0 && !planning.failure ? planning.value : null);
  const problems = $derived(view.summary?.problems ?? []);
  const scan = (): Promise<boolean> => open.start("scan");

  const next = $derived.by(() => {
    if (problems.some(({ place }) => place === null)) {
      return {
        title: "A store could not be read",
        text: "Nothing can be erased until it is.",
        action: "Scan again",
        take: scan,
      };
    }
    if (!plan && undecided === 0 && view.summary) {
      const text = planning.failure?.message ?? "Adding up what the decisions will do…";
      return { title: "Check the decisions", text, action: null, take: null };
    }
    if (!plan) {
      return {
        title: view.summary ? `${count(undecided, "finding needs", "findings need")} a decision` : "Being decided",
        text: "Any others have a suggested decision, which you can change.",
        action: "Show undecided",
        take: () => manifest?.showUndecided(),
      };
    }
    const linked = plan.total.found - (view.summary?.records ?? 0);
    const review = app.me?.single_operator ? "Continue to the review" : "Send for approval";
    return {
      title:
        problems.length > 0 ? "The scan has gaps" : plan.total.found > 0 ? "Check the decisions" : "Nothing was found",
      text:
        planSentence(plan.total) +
        (linked > 0 ? ` That includes ${count(linked, "record")} linked to those found.` : ""),
      action: plan.needs_second_person ? review : "Confirm the plan",
      take: () => open.act(api.submit),
    };
  });
</script>

<NextStep {open} {view} title={next.title} text={next.text}>
  {#snippet actions()}
    {#if next.take !== scan}<button onclick={scan}>Scan again</button>{/if}
    {#if next.take}<button class="primary" onclick={next.take}>{next.action}</button>{/if}
  {/snippet}
</NextStep>
{#if view.sent_back}
  <Notice tone="caution">
    <strong><bdi>{view.sent_back.by}</bdi> sent this back.</strong>
    <p class="verbatim">{view.sent_back.comment}</p>
  </Notice>
{/if}
{#if view.round > 0}
  <Notice tone="caution">A plan has already run. Below is only what the search after it found.</Notice>
{/if}
<Problems summary={view.summary} />
{#if view.summary && view.subject}
  <Proposals {open} subject={view.subject} proposals={view.summary.proposals} />
  <Manifest bind:this={manifest} {open} summary={view.summary} {undecided} />
{/if}
