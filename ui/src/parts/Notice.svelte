<script lang="ts">
  import type { Snippet } from "svelte";
  import Icon from "./Icon.svelte";

  const ICONS = { plain: "info", good: "check", caution: "alert", danger: "alert" } as const;

  let { tone = "plain", children }: { tone?: keyof typeof ICONS; children: Snippet } = $props();
</script>

<div class="notice {tone}" role={tone === "danger" ? "alert" : tone === "good" ? "status" : "note"}>
  <span><Icon name={ICONS[tone]} /></span>
  <div class="grow">{@render children()}</div>
</div>

<style>
  .notice {
    display: flex;
    gap: var(--s2);
    padding: var(--s2) var(--s3);
    border-radius: var(--radius);
    background: var(--sunken);
  }
  span {
    display: flex;
    padding-top: 2px;
    color: var(--mark, var(--soft-ink));
  }
  .good {
    --mark: var(--accent);
    background: var(--accent-tint);
  }
  .caution {
    --mark: var(--caution);
    background: var(--caution-tint);
  }
  .danger {
    --mark: var(--danger);
    background: var(--danger-tint);
  }
</style>
