<script lang="ts">
  import { api } from "../api/commands";
  import { app } from "../lib/app.svelte";
  import { list } from "../lib/format";
  import { Query } from "../lib/query.svelte";
  import { Task } from "../lib/task.svelte";
  import Failed from "../parts/Failed.svelte";
  import Loaded from "../parts/Loaded.svelte";

  const profiles = new Query(api.profiles);
  const task = new Task();
  const change = (step: () => Promise<unknown>): Promise<boolean> => task.run(() => step().then(profiles.reload));
</script>

<section class="card tight">
  <div class="row">
    <h2 class="grow">Profiles</h2>
    {#if app.can("administer")}<button class="small" onclick={() => change(api.addProfile)}>
        Add a profile file…
      </button>{/if}
  </div>
  <p class="soft">
    A profile says how a memory framework links its records. A store that no profile knows is still searched in full.
  </p>
  <Failed failure={task.failure} />
  <Loaded query={profiles}>
    {#snippet children(all)}
      {#each all.filter((profile) => !profile.built_in) as { title } (title)}
        <p class="row">
          <strong><bdi>{title}</bdi></strong>
          {#if app.can("administer")}<button class="link small" onclick={() => change(() => api.removeProfile(title))}>
              Remove
            </button>{/if}
        </p>
      {/each}
      <p class="hint">Built in: {list(all.filter((profile) => profile.built_in).map(({ title }) => title))}.</p>
    {/snippet}
  </Loaded>
</section>
