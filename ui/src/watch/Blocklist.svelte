<script lang="ts">
  import { api } from "../api/commands";
  import type { BlocklistEntry, Subject } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { count, moment, number } from "../lib/format";
  import { Query } from "../lib/query.svelte";
  import Badge from "../parts/Badge.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import Pager from "../parts/Pager.svelte";
  import LiftDialog from "./LiftDialog.svelte";
  import LookUp from "./LookUp.svelte";
  import { sweeps } from "./sweeps.svelte";

  const SIZE = 10;

  let offset = $state(0);
  let lifts = $state(0);
  let lifting = $state.raw<{ entry: BlocklistEntry; given?: Subject } | null>(null);
  const page = new Query(() => api.blocklist(offset, SIZE));

  async function lifted(): Promise<void> {
    await Promise.all([page.reload(), sweeps.refresh()]);
    lifts += 1;
  }
</script>

<section class="card stack" aria-labelledby="blocklist">
  <Loaded query={page}>
    {#snippet children({ in_force, lifted, entries })}
      <div>
        <h2 id="blocklist">
          Blocklist: {count(in_force, "person", "people")}{lifted > 0 ? `, ${number(lifted)} lifted` : ""}
        </h2>
        <p class="soft">
          A case that ends in erasure leaves keyed hashes here, and no names. They are pseudonymous data: with this
          workspace’s key, a name that is given again can be tested against them.
        </p>
      </div>
      {#if in_force > 0 && app.can("see-personal-data")}
        {#key lifts}<LookUp onlift={(entry, given) => (lifting = { entry, given })} />{/key}
      {/if}
      {#if entries.length > 0}
        <table aria-label="Entries">
          <thead><tr><th>Case</th><th>Since</th><th>State</th><th><span class="unseen">Action</span></th></tr></thead>
          <tbody>
            {#each entries as entry (entry.case)}
              <tr>
                <th scope="row">
                  <button class="link nowrap" onclick={() => app.openCase(entry.case)}>{entry.case}</button>
                </th>
                <td class="nowrap">{moment(entry.added_at)}</td>
                <td>
                  <Badge tone={entry.lifted ? "plain" : "good"}>
                    {entry.lifted ? "Lifted" : entry.lifts.length > 0 ? "Partly lifted" : "In force"}
                  </Badge>
                  {#each entry.lifts as { at, by, reason }, index (index)}
                    <p class="hint verbatim"><bdi>{by}</bdi>, {moment(at)}: <bdi>{reason}</bdi></p>
                  {/each}
                </td>
                <td class="number">
                  {#if !entry.lifted && app.can("handle")}
                    <button class="small" onclick={() => (lifting = { entry })}>
                      Lift…<span class="unseen">&nbsp;{entry.case}</span>
                    </button>
                  {/if}
                </td>
              </tr>
            {/each}
          </tbody>
        </table>
        <Pager bind:offset size={SIZE} total={in_force + lifted} />
      {/if}
    {/snippet}
  </Loaded>
</section>

{#if lifting}<LiftDialog {...lifting} onlifted={lifted} onclose={() => (lifting = null)} />{/if}
