<script lang="ts">
  import { untrack, type Component } from "svelte";
  import type { Stage } from "../api/generated";
  import Dates from "../deadline/Dates.svelte";
  import LettersTab from "../letters/LettersTab.svelte";
  import Repeats from "../intake/Repeats.svelte";
  import Follows from "../endings/Follows.svelte";
  import OtherWays from "../endings/OtherWays.svelte";
  import CaseHolds from "../holds/CaseHolds.svelte";
  import { jobs } from "../lib/jobs.svelte";
  import JobProgress from "../parts/JobProgress.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import Notice from "../parts/Notice.svelte";
  import CaseHeader, { type Tab } from "./CaseHeader.svelte";
  import { OpenCase, setCaseOnScreen, type StepProps } from "./open-case.svelte";
  import RequestDetails from "./RequestDetails.svelte";
  import Stepper from "./Stepper.svelte";
  import Approve from "./steps/Approve.svelte";
  import Certify from "./steps/Certify.svelte";
  import Closed from "./steps/Closed.svelte";
  import Decide from "./steps/Decide.svelte";
  import Erase from "./steps/Erase.svelte";
  import Identity from "./steps/Identity.svelte";
  import Scan from "./steps/Scan.svelte";
  import Verify from "./steps/Verify.svelte";
  import Timeline from "./Timeline.svelte";

  const STEPS: Record<Stage, Component<StepProps>> = {
    identity: Identity,
    scan: Scan,
    decide: Decide,
    approve: Approve,
    erase: Erase,
    verify: Verify,
    certify: Certify,
    closed: Closed,
  };

  let { reference }: { reference: string } = $props();
  const open = new OpenCase(untrack(() => reference));
  setCaseOnScreen(open);
  const job = $derived(jobs.get(reference));
  let tab = $state<Tab>("Next step");
</script>

<Loaded query={open.snapshot}>
  {#snippet children({ view, plan })}
    {@const Step = STEPS[view.row.stage]}
    <CaseHeader row={view.row} bind:tab />
    {#if !job}<Repeats {open} {view} />{/if}
    {#if !view.row.ending}<Stepper stage={view.row.stage} />{/if}
    {#if view.row.follows}<Follows earlier={view.row.follows} />{/if}
    <CaseHolds {open} {view} />
    {#if job}
      <JobProgress name={reference} {job} />
    {:else if tab === "Request"}
      <RequestDetails {open} {view} onamended={() => (tab = "Next step")} />
    {:else if tab === "Dates"}
      <Dates {open} {view} />
    {:else if tab === "History and notes"}
      <Timeline {open} {view} />
    {:else if tab === "Letters"}
      <LettersTab {open} />
    {:else}
      {#if view.deadline.before_erasing && ["scan", "erase"].includes(view.row.stage)}
        <Notice tone="caution">{view.deadline.before_erasing}</Notice>
      {/if}
      <Step {open} {view} {plan} />
    {/if}
    <OtherWays {open} {view} shown={!job && tab === "Next step"} />
  {/snippet}
</Loaded>
