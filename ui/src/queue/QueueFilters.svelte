<script lang="ts">
  import { api } from "../api/commands";
  import { REGIMES, type QueueFilter, type Regime } from "../api/generated";
  import { Query } from "../lib/query.svelte";
  import { entries, STAGES } from "../lib/words";

  let { filter, onchange }: { filter: QueueFilter; onchange: (change: Partial<QueueFilter>) => void } = $props();
  const handlers = new Query(api.handlers);

  function chooseRegime(kind: Regime["kind"] | null): void {
    onchange({ regime: kind === "custom" ? { kind, days: 1 } : kind && { kind } });
  }
</script>

<label>
  <span class="unseen">Step</span>
  <select bind:value={() => filter.stage, (stage) => onchange({ stage })}>
    <option value={null}>Any step</option>
    {#each entries(STAGES) as [stage, { step }] (stage)}<option value={stage}>{step}</option>{/each}
  </select>
</label>
<label>
  <span class="unseen">Law</span>
  <select bind:value={() => filter.regime?.kind ?? null, chooseRegime}>
    <option value={null}>Any law</option>
    {#each REGIMES as { kind, title } (kind)}<option value={kind}>{title}</option>{/each}
  </select>
</label>
<label>
  <span class="unseen">Assignee</span>
  <select bind:value={() => filter.assignee, (assignee) => onchange({ assignee })}>
    <option value={null}>Any assignee</option>
    <option value="">Not assigned</option>
    {#each handlers.value ?? [] as name (name)}<option value={name}>{name}</option>{/each}
  </select>
</label>

<style>
  select {
    max-width: 170px;
    font-size: var(--text-small);
    text-overflow: ellipsis;
  }
</style>
