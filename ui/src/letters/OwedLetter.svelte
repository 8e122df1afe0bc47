<script lang="ts">
  import type { Duty, DutyKind } from "../api/generated";
  import { day } from "../lib/format";
  import Notice from "../parts/Notice.svelte";

  const OWED: Partial<Record<DutyKind, string>> = {
    acknowledge: "The request has to be acknowledged",
    "extension-notice": "The person has to be told of the extension",
    "send-reply": "The person has yet to get your reply. It is due",
    "tell-recipients": "The recipients have to be told of the erasure",
  };

  let { duty, onopen }: { duty: Duty | null; onopen: () => void } = $props();
  const owed = $derived(duty && OWED[duty.kind]);
</script>

{#if duty && owed}
  <Notice tone="caution">
    <div class="row">
      <p class="grow">{owed} by {day(duty.due)}.</p>
      <button class="small" onclick={onopen}>Go to the letters</button>
    </div>
  </Notice>
{/if}
