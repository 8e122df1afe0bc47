<script lang="ts">
  /** With no total, it only shows that something is happening. */
  let { label, done = 0, total = 0 }: { label: string; done?: number; total?: number } = $props();
  const percent = $derived(total > 0 ? Math.round((100 * done) / total) : undefined);
</script>

<div role="progressbar" aria-label={label} aria-valuenow={percent}>
  <span class:unknown={percent === undefined} style:width="{percent ?? 30}%"></span>
</div>

<style>
  div {
    height: 6px;
    overflow: hidden;
    border-radius: 3px;
    background: var(--line);
  }
  span {
    display: block;
    height: 100%;
    border-radius: inherit;
    background: var(--accent);
  }
  @media (prefers-reduced-motion: no-preference) {
    .unknown {
      animation: sweep 1.4s linear infinite;
    }
  }
  @keyframes sweep {
    from {
      transform: translateX(-100%);
    }
    to {
      transform: translateX(340%);
    }
  }
</style>
