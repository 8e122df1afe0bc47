<script lang="ts">
  import type { Failure } from "../api/generated";
  import { unturned } from "../lib/format";
  import Notice from "./Notice.svelte";

  let { failure }: { failure: Failure | null } = $props();
</script>

{#if failure}
  <div {@attach (element) => element.scrollIntoView({ block: "nearest" })}>
    <Notice tone="danger"><p class="verbatim">{unturned(failure.message)}</p></Notice>
  </div>
{/if}
