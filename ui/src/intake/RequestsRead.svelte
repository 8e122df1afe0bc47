<script lang="ts">
  import type { Import } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { day, number } from "../lib/format";
  import Pager from "../parts/Pager.svelte";
  import RequestText from "./RequestText.svelte";
  import { statusWords } from "./words";

  const PAGE = 25;

  let { found }: { found: Import } = $props();
  const { requests, counts } = $derived(found);
  const text = $derived(found.layout.kind === "message" ? requests[0]?.message : null);
  let offset = $state(0);
</script>

{#if requests.length > 0}
  <div class="sheet">
    <table aria-label="Requests that were read">
      <thead><tr><th>From</th><th>Person</th><th>Received</th><th>Due</th><th>Case</th></tr></thead>
      <tbody>
        {#each requests.slice(offset, offset + PAGE) as request, index (index)}
          {@const { names, aliases, emails, phones, ids } = request.subject}
          {@const [first, ...others] = [names, aliases, emails, phones, ids].flat()}
          {@const reference = request.case}
          {@const status = statusWords(request)}
          <tr>
            <td class="soft">{request.place}</td>
            <th scope="row">
              <strong><bdi>{first}</bdi></strong>
              <p class="hint">
                {#each others as other, at (at)}{at > 0 ? " · " : ""}<bdi>{other}</bdi>{/each}
              </p>
            </th>
            <td class="nowrap">{day(request.received)}</td>
            <td class="nowrap">{day(request.due)}</td>
            <td>
              {#if reference}
                <button class="link nowrap" onclick={() => app.openCase(reference)}>{reference}</button>
              {:else}
                {request.status === "new" ? "New" : "None"}
              {/if}
              {#if status}<p class={["hint", { flagged: request.status === "new" }]}>{status}</p>{/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  <Pager bind:offset size={PAGE} total={requests.length} />
  {#if requests.length < counts.new + counts.skipped}
    <p class="hint">These are the first {number(requests.length)} of {number(counts.new + counts.skipped)}.</p>
  {/if}
  {#if text}<RequestText {text} />{/if}
{/if}

<style>
  tbody th {
    width: 38%;
    overflow-wrap: anywhere;
  }
  .flagged {
    color: var(--caution);
  }
</style>
