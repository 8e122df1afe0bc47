<script lang="ts">
  import type { Snippet } from "svelte";
  import Icon, { type IconName } from "./Icon.svelte";

  interface Props {
    tone?: "plain" | "good" | "caution" | "danger";
    icon?: IconName;
    children: Snippet;
  }
  let { tone = "plain", icon, children }: Props = $props();
</script>

<span class={tone}>
  {#if icon}<Icon name={icon} size={13} />{/if}{@render children()}
</span>

<style>
  span {
    display: inline-flex;
    align-items: center;
    gap: var(--s1);
    padding: 2px var(--s2);
    border-radius: 99px;
    background: var(--sunken);
    color: var(--soft-ink);
    font-size: var(--text-small);
    font-weight: 540;
    white-space: nowrap;
  }
  .good {
    background: var(--accent-tint);
    color: var(--accent);
  }
  .caution {
    background: var(--caution-tint);
    color: var(--caution);
  }
  .danger {
    background: var(--danger-tint);
    color: var(--danger);
  }
</style>
