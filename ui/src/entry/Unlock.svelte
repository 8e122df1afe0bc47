<script lang="ts">
  import { app } from "../lib/app.svelte";
  import { idle } from "../lib/idle.svelte";
  import { jobs } from "../lib/jobs.svelte";
  import { Task } from "../lib/task.svelte";
  import Failed from "../parts/Failed.svelte";
  import Form from "../parts/Form.svelte";
  import Logo from "../parts/Logo.svelte";
  import Notice from "../parts/Notice.svelte";
  import TextField from "../parts/TextField.svelte";

  let { name }: { name: string } = $props();
  const id = $props.id();
  const leaving = new Task();
  let password = $state("");

  /** As a modal dialog it lies above any that was open, and keeps the keyboard. Escape must not close it. */
  function cover(dialog: HTMLDialogElement): void {
    dialog.showModal();
    dialog.addEventListener("cancel", (event) => event.preventDefault());
    dialog.addEventListener("close", () => dialog.isConnected && dialog.showModal());
    dialog.addEventListener("keydown", (event) => {
      event.stopPropagation();
      if (event.key === "Escape") event.preventDefault();
    });
  }
</script>

<dialog aria-labelledby={id} {@attach cover}>
  <div class="stack">
    <p class="row"><Logo size={36} /><strong>Erasure Desk</strong></p>
    <div class="tight">
      <h1 {id}>Locked</h1>
      <p class="soft"><bdi>{name}</bdi> is signed in. Everything is as you left it.</p>
    </div>
    <div class="card">
      <Form action="Unlock" onsubmit={() => idle.unlock(password)}>
        <TextField label="Your password" type="password" required bind:value={password} />
      </Form>
    </div>
    {#if jobs.size > 0}
      <Notice>A step is still running, and carries on. Someone else can sign in once it has ended.</Notice>
    {:else}
      <p>
        <button class="link" onclick={() => leaving.run(() => app.signOut())}>Sign in as someone else</button>
        <span class="hint">Text that was not saved is then lost.</span>
      </p>
    {/if}
    <Failed failure={leaving.failure} />
  </div>
</dialog>

<style>
  dialog {
    display: flex;
    width: 100vw;
    max-width: none;
    height: 100vh;
    max-height: none;
    padding: var(--s5);
    border: 0;
    border-radius: 0;
    background: var(--ground);
    color: var(--ink);
  }
  dialog > div {
    width: 540px;
    margin: auto;
  }
  strong {
    font-size: var(--text-large);
  }
</style>
