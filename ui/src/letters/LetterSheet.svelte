<script lang="ts">
  import type { Letter } from "../api/generated";

  let { letter }: { letter: Letter } = $props();
</script>

<!-- It scrolls, so the keyboard has to reach it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="card tight" role="region" aria-label="The letter" tabindex="0">
  <div lang={letter.language} class="tight">
    <div>
      <strong><bdi>{letter.organisation}</bdi></strong>
      <p class="hint verbatim">{letter.sender.join(" · ")}</p>
    </div>
    <p class="verbatim">{letter.addressee.join("\n")}</p>
    <p class="number">{letter.date}</p>
    <h3 class="verbatim">{letter.subject}</h3>
    <p class="verbatim">{letter.body}</p>
  </div>
</div>

<style>
  .card {
    height: var(--sheet-height, 420px);
    overflow-y: auto;
    background: var(--ground);
  }
  .card > div {
    flex: none;
  }
</style>
