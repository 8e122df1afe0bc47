<script lang="ts">
  import { app } from "../lib/app.svelte";

  let { earlier }: { earlier: string } = $props();
</script>

<p class="soft">
  This case follows <button class="link" onclick={() => app.openCase(earlier)}>{earlier}</button>, and its certificate
  is a further one.
</p>
