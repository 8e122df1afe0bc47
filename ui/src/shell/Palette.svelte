<!-- Finds a command or a case by a few letters. -->
<script lang="ts">
  import { api } from "../api/commands";
  import { app } from "../lib/app.svelte";
  import { Query } from "../lib/query.svelte";
  import { cases } from "../queue/views";
  import { commands, shortcut, type Command } from "./commands";

  let { onclose }: { onclose: () => void } = $props();
  const id = $props.id();
  let dialog = $state<HTMLDialogElement>();
  let search = $state("");
  let moved = $state(0);

  const found = new Query(async () => ({ search, ...(await api.queue(cases({ search, limit: 6 }))) }));
  const options: (Command & { hint?: string })[] = $derived([
    ...commands().filter(({ title }) => title.toLowerCase().includes(search.trim().toLowerCase())),
    // An answer to fewer letters could put the wrong case under Enter.
    ...(search.trim() && found.value?.search === search ? found.value.rows : []).map(({ reference, person }) => ({
      title: person ?? reference,
      hint: person ? reference : undefined,
      run: () => app.openCase(reference),
    })),
  ]);
  const active = $derived(((moved % options.length) + options.length) % options.length);

  function choose(option: Command | undefined): void {
    if (!option) return;
    dialog?.close();
    option.run();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === "Enter") choose(options[active]);
    else if (event.key === "ArrowDown") moved += 1;
    else if (event.key === "ArrowUp") moved -= 1;
    else return;
    event.preventDefault();
  }

  $effect(() => document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: "nearest" }));
</script>

<dialog bind:this={dialog} aria-label="Commands and cases" {onclose} {@attach (element) => element.showModal()}>
  <input
    role="combobox"
    aria-label="Command, name or reference"
    aria-expanded={options.length > 0}
    aria-controls={id}
    aria-activedescendant={options.length > 0 ? `${id}-${active}` : undefined}
    placeholder="Type a command, a name or a reference"
    autocomplete="off"
    dir="auto"
    bind:value={search}
    oninput={() => (moved = 0)}
    {onkeydown}
  />
  <div {id} role="listbox" aria-label="Matches" hidden={options.length === 0}>
    {#each options as option, index (index)}
      <button
        id="{id}-{index}"
        role="option"
        tabindex="-1"
        aria-selected={index === active}
        onclick={() => choose(option)}
      >
        <bdi>{option.title}</bdi>
        {#if option.key}<kbd>{shortcut(option.key)}</kbd>{:else}<span class="hint">{option.hint}</span>{/if}
      </button>
    {/each}
  </div>
  <p class="hint" role="status">
    {options.length > 0 ? "↑ ↓ to move, Enter to go, Esc to close" : (found.failure?.message ?? "Nothing matches.")}
  </p>
</dialog>

<style>
  dialog {
    width: 560px;
    margin-top: 10vh;
    padding: var(--s3);
  }
  input {
    width: 100%;
    margin-bottom: var(--s2);
  }
  div {
    max-height: 55vh;
    overflow-y: auto;
  }
  button {
    justify-content: space-between;
    width: 100%;
    border-color: transparent;
    font-weight: 400;
  }
  bdi {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  [aria-selected="true"] {
    border-color: var(--accent);
    background: var(--accent-tint);
  }
  p {
    padding: var(--s2) var(--s3) 0;
  }
</style>
