<script lang="ts">
  import { api } from "../api/commands";
  import type { BlocklistEntry, BlocklistMatch, Subject } from "../api/generated";
  import { toLines, toSubject } from "../case/subject";
  import { app } from "../lib/app.svelte";
  import { moment } from "../lib/format";
  import { Task } from "../lib/task.svelte";
  import Failed from "../parts/Failed.svelte";
  import Notice from "../parts/Notice.svelte";
  import SelectField from "../parts/SelectField.svelte";
  import TextField from "../parts/TextField.svelte";

  const KINDS: [keyof Subject, string][] = [
    ["names", "Full name"],
    ["emails", "E-mail address"],
    ["phones", "Phone number"],
    ["ids", "Account id"],
  ];

  let { onlift }: { onlift: (entry: BlocklistEntry, given: Subject) => void } = $props();
  const task = new Task();
  let kind = $state<keyof Subject>("names");
  let typed = $state("");
  let answer = $state.raw<{ given: Subject; matches: BlocklistMatch[] } | null>(null);

  function lookUp(event: SubmitEvent): void {
    event.preventDefault();
    const given = toSubject({ ...toLines(null), [kind]: typed });
    answer = null;
    void task.run(async () => (answer = { given, matches: await api.lookUp(given) }));
  }
</script>

<form class="row" onsubmit={lookUp}>
  <SelectField label="Look up by" options={KINDS} bind:value={kind} />
  <div class="grow">
    <TextField label={KINDS.find(([field]) => field === kind)?.[1] ?? ""} required bind:value={typed} />
  </div>
  <button aria-disabled={task.busy}>Look up</button>
</form>
<Failed failure={task.failure} />
<div class="tight" role="status">
  {#if answer}
    {@const given = answer.given}
    {#each answer.matches as match (match.case)}
      <Notice>
        <p class="row">
          <span class="grow">
            <strong>On the blocklist</strong> since {moment(match.added_at)}, through {match.case}.
            {#if given.names.length > 0}A name alone may be a namesake’s.{/if}
          </span>
          {#if app.can("handle")}<button class="small" onclick={() => onlift(match, given)}>
              Lift this entry…
            </button>{/if}
        </p>
      </Notice>
    {:else}
      <Notice>No entry in force has that. A given name or a surname alone matches nothing.</Notice>
    {/each}
  {/if}
</div>

<style>
  form {
    align-items: end;
  }

  [role="status"]:not(:has(*)) {
    position: absolute;
  }
</style>
