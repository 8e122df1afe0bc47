<script lang="ts">
  import { api } from "../api/commands";
  import { app, type Page } from "../lib/app.svelte";
  import { Query } from "../lib/query.svelte";
  import Badge from "../parts/Badge.svelte";

  const steps = new Query(async (): Promise<{ done: boolean; title: string; why: string; page: Page }[]> => {
    const [stores, operators] = await Promise.all([api.stores(), api.operators()]);
    return [
      {
        done: stores.length > 0,
        title: "Connect a store",
        why: "Only the stores that you connect are searched.",
        page: "stores",
      },
      ...(app.me?.single_operator
        ? []
        : [
            {
              done: operators.length > 1,
              title: "Add a second operator",
              why: "A redaction needs another person’s approval.",
              page: "operators" as const,
            },
          ]),
    ];
  });
</script>

{#if steps.value?.some((step) => !step.done)}
  <section class="card tight">
    <h2>Before your first case</h2>
    {#each steps.value as step (step.page)}
      <div class="row">
        <p class="grow"><strong>{step.title}.</strong> <span class="soft">{step.why}</span></p>
        {#if step.done}
          <Badge tone="good" icon="check">Done</Badge>
        {:else}
          <button onclick={() => app.go(step.page)}>{step.title}</button>
        {/if}
      </div>
    {/each}
  </section>
{/if}
