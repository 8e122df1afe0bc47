<!-- The one thing to do now. An operator who may not do it is told whom the case is waiting for. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { CaseView } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { takeFocus } from "../lib/focus";
  import { unturned } from "../lib/format";
  import Failed from "../parts/Failed.svelte";
  import Notice from "../parts/Notice.svelte";
  import SwitchOperator from "../shell/SwitchOperator.svelte";
  import type { OpenCase } from "./open-case.svelte";

  interface Props {
    open: OpenCase;
    view: CaseView;
    title: string;
    text: string;
    actions?: Snippet;
  }
  let { open, view, title, text, actions }: Props = $props();
</script>

<section class="card tight" aria-label="Next step">
  <div class="row">
    <div class="grow" aria-live="polite">
      <h2 tabindex="-1" {@attach takeFocus}>{view.row.waits_for_hold ? "Stopped by a legal hold" : title}</h2>
      <p class="soft">{view.waits_because ?? text}</p>
    </div>
    {#if !view.waits_because}
      <div class="row">{@render actions?.()}</div>
    {:else if app.me?.practice}
      <SwitchOperator class="primary" />
    {/if}
  </div>
  <Failed failure={open.task.failure} />
</section>
{#if view.trouble && view.trouble !== open.task.failure?.message}
  <Notice tone="danger"><strong>The last step did not finish.</strong> {unturned(view.trouble)}</Notice>
{/if}

<style>
  section {
    padding-block: var(--s3);
    border-color: var(--accent);
    box-shadow: 0 0 0 var(--s2) var(--ground);
  }
  .grow {
    min-width: 240px;
    margin-right: var(--s2);
  }
  @media (min-height: 560px) {
    section {
      position: sticky;
      top: var(--s2);
      z-index: 1;
    }
  }
</style>
