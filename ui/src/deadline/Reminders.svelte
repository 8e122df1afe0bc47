<script lang="ts">
  import { api } from "../api/commands";
  import { app } from "../lib/app.svelte";
  import { Query } from "../lib/query.svelte";
  import { Task } from "../lib/task.svelte";
  import Failed from "../parts/Failed.svelte";
  import Notice from "../parts/Notice.svelte";

  const wanted = new Query(api.wantsReminders);
  const task = new Task();
  let savedAs = $state<string | null>(null);

  async function choose(wants: boolean): Promise<void> {
    await task.run(() => api.setWantsReminders(wants));
    await wanted.reload();
  }
</script>

<section class="card tight">
  <h2>Your reminders</h2>
  <p class="soft">They give case references and dates, and never say who asked.</p>
  {#if !app.me?.practice && wanted.value !== undefined}
    <label class="option">
      <input type="checkbox" bind:checked={() => wanted.value ?? false, (wants) => void choose(wants)} />
      <span>Notify me once a day of each duty that is overdue or due within seven days, while I am signed in</span>
    </label>
    <p class="hint" role="status">Your notifications are {wanted.value ? "on" : "off"}.</p>
  {/if}
  <div class="row">
    <button onclick={() => task.run(async () => (savedAs = await api.saveCalendar()))}>Save a calendar file…</button>
    <span class="hint grow">Every duty, for Outlook or another calendar. Save it again when dates change.</span>
  </div>
  <Failed failure={task.failure ?? wanted.failure} />
  {#if savedAs}<Notice tone="good">Saved as <bdi>{savedAs}</bdi></Notice>{/if}
</section>
