<!-- What a closed case still keeps, and which follow-ups have settled the rest. -->
<script lang="ts">
  import { api } from "../api/commands";
  import type { CaseView } from "../api/generated";
  import type { OpenCase } from "../case/open-case.svelte";
  import { app } from "../lib/app.svelte";
  import { Query } from "../lib/query.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import Notice from "../parts/Notice.svelte";
  import ExceptionCard from "./ExceptionCard.svelte";

  let { open, view }: { open: OpenCase; view: CaseView } = $props();
  const exceptions = new Query(() => api.exceptions(view.row.reference));
  const settledBy = $derived(new Set(view.closing.kept.flatMap(({ settled_by }) => settled_by ?? [])));
</script>

{#each settledBy as later (later)}
  <Notice>
    Records that this case retained were dealt with later, in
    <button class="link" onclick={() => app.openCase(later)}>{later}</button>. Read the two certificates together.
  </Notice>
{/each}
<Loaded query={exceptions}>
  {#snippet children(all)}
    {#each all as standing (standing.number)}
      {@const alsoDue = all.filter((other) => other.is_due && other !== standing).map(({ number }) => number)}
      <ExceptionCard {standing} {alsoDue} onchanged={open.snapshot.reload} />
    {/each}
  {/snippet}
</Loaded>
