<script lang="ts">
  import type { HoldAct, HoldView } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { isolated, moment } from "../lib/format";
  import Badge from "../parts/Badge.svelte";
  import ReleaseHold from "./ReleaseHold.svelte";

  let { hold, onchanged }: { hold: HoldView; onchanged: () => Promise<void> } = $props();
  const identifiers = $derived(Object.values(hold.subject ?? {}).flat());
</script>

{#snippet act(done: string, { by, at, reason }: HoldAct)}
  <dt>{done}</dt>
  <dd>
    {#if reason}<p class="verbatim">{reason}</p>{/if}
    <p class="hint"><bdi>{by}</bdi>, {moment(at)}</p>
  </dd>
{/snippet}

<section class="card tight">
  <div class="row">
    <div class="grow">
      <h2><bdi>{hold.title}</bdi></h2>
      <p class="hint">{hold.hold}</p>
    </div>
    {#if hold.released}
      <Badge>Released</Badge>
    {:else}
      <Badge tone="caution" icon="padlock">In force</Badge>
      <ReleaseHold hold={hold.hold} onreleased={onchanged} />
    {/if}
  </div>
  <dl class="facts">
    {#if identifiers.length > 1}
      <dt>Known as</dt>
      <dd>{identifiers.map(isolated).join(" · ")}</dd>
    {/if}
    {@render act("Placed", hold.placed)}
    {#if hold.released}{@render act("Released", hold.released)}{/if}
    {#if hold.cases.length > 0}
      <dt>Holds up</dt>
      <dd class="row">
        {#each hold.cases as reference (reference)}
          <button class="link" onclick={() => app.openCase(reference)}>{reference}</button>
        {/each}
      </dd>
    {/if}
  </dl>
</section>
