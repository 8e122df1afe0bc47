<script lang="ts">
  import { api } from "../api/commands";
  import { app } from "../lib/app.svelte";
  import { Query } from "../lib/query.svelte";
  import { Task } from "../lib/task.svelte";
  import Failed from "../parts/Failed.svelte";
  import type { OpenCase } from "./open-case.svelte";

  let { open, assignee }: { open: OpenCase; assignee: string | null } = $props();
  const handlers = new Query(api.handlers);
  const task = new Task();
  const id = $props.id();

  function assign(to: string | null): void {
    void task.run(() => open.change((reference) => api.assign(reference, to)));
  }
</script>

{#if app.can("handle") && handlers.value}
  <dt><label for={id}>Assigned to</label></dt>
  <dd class="tight">
    <select {id} bind:value={() => assignee, assign}>
      <option value={null}>No one</option>
      {#each handlers.value as name (name)}<option value={name}>{name}</option>{/each}
    </select>
    <Failed failure={task.failure} />
  </dd>
{:else}
  <dt>Assigned to</dt>
  <dd><bdi>{assignee ?? "No one"}</bdi></dd>
{/if}

<style>
  dt {
    align-self: center;
  }
  select {
    max-width: 280px;
  }
</style>
