<script lang="ts">
  import { number } from "../lib/format";
  import Badge from "../parts/Badge.svelte";
  import { sweeps } from "./sweeps.svelte";
</script>

{#if sweeps.unsettled > 0}
  <Badge tone="caution">{number(sweeps.unsettled)}<span class="unseen">&nbsp;to follow up</span></Badge>
{:else if sweeps.failure || sweeps.status?.last?.problems.length}
  <Badge tone="danger">!<span class="unseen">&nbsp;The last sweep was not clean</span></Badge>
{/if}
