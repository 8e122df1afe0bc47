<script lang="ts">
  import { api } from "../api/commands";
  import { app } from "../lib/app.svelte";
  import { Query } from "../lib/query.svelte";
  import Icon from "../parts/Icon.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import Page from "../parts/Page.svelte";
  import AddOperator from "./AddOperator.svelte";
  import OperatorRow from "./OperatorRow.svelte";

  const operators = new Query(api.operators);
  // The practice workspace signs its two operators in by itself.
  const manages = $derived(app.can("administer") && !app.me?.practice);
  let adding = $state(false);

  async function onchanged(): Promise<void> {
    await operators.reload();
    await app.refresh();
  }
</script>

<Page
  title="Operators"
  lead="The people who work here. Each signs in under their own name, and the audit trail records who did what."
>
  {#snippet actions()}
    {#if manages}<button class="primary" onclick={() => (adding = true)}>
        <Icon name="plus" />Add an operator
      </button>{/if}
  {/snippet}
  <Loaded query={operators}>
    {#snippet children(list)}
      <div class="sheet">
        <table>
          <thead>
            <tr>
              <th>Name</th><th>Role</th>{#if manages}<th><span class="unseen">Actions</span></th>{/if}
            </tr>
          </thead>
          <tbody>
            {#each list as operator (operator.id)}<OperatorRow {operator} {manages} {onchanged} />{/each}
          </tbody>
        </table>
      </div>
    {/snippet}
  </Loaded>
</Page>

{#if adding}<AddOperator {onchanged} onclose={() => (adding = false)} />{/if}
