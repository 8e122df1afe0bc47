<script lang="ts">
  import type { Column, Field, Import, ImportChoices } from "../api/generated";
  import { count, isolated } from "../lib/format";
  import { entries } from "../lib/words";
  import SelectField from "../parts/SelectField.svelte";
  import { CODE_PAGES, FIELDS } from "./words";

  const HEADER_ROWS: [number, string][] = [
    [0, "There is none"],
    ...Array.from({ length: 20 }, (_, at): [number, string] => [at + 1, `Row ${at + 1}`]),
  ];

  let { found, choices = $bindable() }: { found: Import; choices: ImportChoices } = $props();
  const { columns, sheets, code_page, header_row } = $derived(found.layout);
  const unread = $derived(columns.filter(({ field }) => field === "ignore").length);
  const headerRows = $derived<[number | null, string][]>([
    [null, choices.header_row === null && header_row ? `As found: row ${header_row}` : "As found"],
    ...HEADER_ROWS,
  ]);
  const sheetOptions = $derived<[string | null, string][]>([
    [null, "Each with people and dates"],
    ...sheets.map((sheet): [string, string] => [sheet, sheet]),
  ]);
  let open = $state(false);

  $effect(() => {
    if (found.problems.some(({ question }) => question === "columns" || question === "received")) open = true;
  });

  const title = ({ header, letter }: Column): string => header || `Column ${letter}`;

  /** The columns are others afterwards, so their mapping goes. */
  function layOut(change: Partial<ImportChoices>): void {
    choices = { ...choices, columns: {}, ...change };
  }

  function map({ key }: Column, field: Field): void {
    // Only one column can be the date.
    const kept = Object.entries(choices.columns).filter(([, other]) => field !== "received" || other !== field);
    choices.columns = { ...Object.fromEntries(kept), [key]: field };
  }
</script>

<details class="card" bind:open>
  <summary>Columns: {count(columns.length - unread, "is", "are")} read{unread > 0 ? `, ${unread} not` : ""}</summary>
  <div class="columns">
    {#each columns as column (column.key)}
      <SelectField
        label={title(column)}
        hint={column.sample ? `Such as ${isolated(column.sample)}` : "Empty"}
        options={entries(FIELDS)}
        bind:value={() => column.field, (field) => map(column, field)}
      />
    {/each}
  </div>
  <div class="columns layout">
    {#if sheets.length > 1}
      <SelectField
        label="Sheet"
        options={sheetOptions}
        bind:value={() => choices.sheet, (sheet) => layOut({ sheet, header_row: null })}
      />
    {/if}
    <SelectField
      label="Header"
      options={headerRows}
      bind:value={() => choices.header_row, (header_row) => layOut({ header_row })}
    />
    {#if code_page}
      <SelectField
        label="Encoding"
        options={[[null, "As found"], ...CODE_PAGES]}
        bind:value={() => choices.encoding, (encoding) => layOut({ encoding })}
      />
    {/if}
  </div>
</details>

<style>
  details {
    padding-block: var(--s2);
  }
  .columns {
    grid-template-columns: repeat(auto-fill, minmax(170px, 1fr));
    padding-block: var(--s3);
    overflow-wrap: anywhere;
  }
  .layout {
    border-top: 1px solid var(--line);
  }
</style>
