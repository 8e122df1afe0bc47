<script lang="ts">
  const SHORT = 1200;

  let { text }: { text: string } = $props();
  let isWhole = $state(false);
</script>

<section class="card tight">
  <h2>What they wrote</h2>
  <p class="verbatim">{isWhole || text.length <= SHORT ? text : `${text.slice(0, SHORT)}…`}</p>
  {#if text.length > SHORT}
    <p><button class="link" onclick={() => (isWhole = !isWhole)}>{isWhole ? "Show less" : "Show all"}</button></p>
  {/if}
</section>
