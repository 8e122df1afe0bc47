<!-- In practice, one person plays both operators. -->
<script lang="ts">
  import { api } from "../api/commands";
  import { app } from "../lib/app.svelte";
  import { jobs } from "../lib/jobs.svelte";
  import { Query } from "../lib/query.svelte";
  import { Task } from "../lib/task.svelte";

  let { class: look }: { class: string } = $props();
  const operators = new Query(api.operators);
  const other = $derived(operators.value?.find(({ id }) => id !== app.me?.operator.id));
  const task = new Task();
</script>

{#if other}
  <button
    class={look}
    disabled={jobs.size > 0}
    onclick={() => task.run(async () => (app.me = await api.switchOperator()))}
  >
    <span>Switch to <bdi>{other.name}</bdi></span>
  </button>
{/if}
{#if task.failure}<span role="alert">{task.failure.message}</span>{/if}
