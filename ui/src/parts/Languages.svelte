<script lang="ts">
  import type { Language } from "../api/generated";
  import Field from "./Field.svelte";
  import Icon from "./Icon.svelte";

  const OFFERED =
    "bg cs da de el en es et fi fr ga hr hu is it ja ko lt lv mt nb nl pl pt ro ru sk sl sv tr uk zh".split(" ");
  const names = new Intl.DisplayNames("en", { type: "language" });

  let { label, hint, value = $bindable() }: { label: string; hint: string; value: Language[] } = $props();
  const others = $derived(
    OFFERED.filter((code) => !value.includes(code)).sort((a, b) => name(a).localeCompare(name(b))),
  );

  function name(code: Language): string {
    try {
      return names.of(code) ?? code;
    } catch {
      // The command line takes tags that Intl does not.
      return code;
    }
  }

  function add(select: HTMLSelectElement): void {
    value = [...value, select.value];
    select.value = "";
  }
</script>

<Field {label} {hint}>
  {#snippet children(tie)}
    <div class="row">
      {#each value as code (code)}
        <button
          type="button"
          aria-label="Remove {name(code)}"
          onclick={() => (value = value.filter((kept) => kept !== code))}
        >
          {name(code)}<Icon name="cross" size={13} />
        </button>
      {/each}
      <select {...tie} onchange={(event) => add(event.currentTarget)}>
        <option value="">Add a language</option>
        {#each others as code (code)}<option value={code}>{name(code)}</option>{/each}
      </select>
    </div>
  {/snippet}
</Field>
