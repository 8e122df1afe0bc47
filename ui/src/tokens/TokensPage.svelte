<script lang="ts">
  import { api } from "../api/commands";
  import type { NewToken } from "../api/generated";
  import { app } from "../lib/app.svelte";
  import { Query } from "../lib/query.svelte";
  import Copyable from "../parts/Copyable.svelte";
  import Empty from "../parts/Empty.svelte";
  import Icon from "../parts/Icon.svelte";
  import Loaded from "../parts/Loaded.svelte";
  import Notice from "../parts/Notice.svelte";
  import Page from "../parts/Page.svelte";
  import MakeToken from "./MakeToken.svelte";
  import TokenRow from "./TokenRow.svelte";

  const tokens = new Query(api.tokens);
  const manages = $derived(app.can("administer"));
  let making = $state(false);
  let made = $state.raw<NewToken | null>(null);

  async function onmade(token: NewToken): Promise<void> {
    made = token;
    await tokens.reload();
  }
</script>

<Page
  title="API tokens"
  lead="A token lets another program check text, file requests or erase. The audit trail records what each one did."
>
  {#snippet actions()}
    {#if manages && !made}
      <button class="primary" onclick={() => (making = true)}><Icon name="plus" />Make a token</button>
    {/if}
  {/snippet}
  {#if made && !making}
    <section class="card tight">
      <h2 tabindex="-1" {@attach (heading) => heading.focus()}>The token for <bdi>{made.name}</bdi></h2>
      <Copyable what="the token" text={made.secret} />
      <Notice tone="caution">
        <strong>It is shown only this once.</strong> Give it to the engineer as you would a password. If it is lost, revoke
        it and make another.
      </Notice>
      <p><button class="primary" onclick={() => (made = null)}>I have copied it</button></p>
    </section>
  {/if}
  <Loaded query={tokens}>
    {#snippet children(list)}
      {#if list.length === 0}
        <Empty
          title="No program has access"
          text={manages
            ? "Make a token for each program that needs one, and allow it no more than it needs."
            : "An administrator can make a token for each program that needs one."}
        />
      {:else}
        <div class="sheet">
          <table>
            <thead><tr><th>Name</th><th>May</th><th>Last used</th><th>State</th></tr></thead>
            <tbody>
              {#each list as token (token.id)}<TokenRow {token} {manages} onrevoked={tokens.reload} />{/each}
            </tbody>
          </table>
        </div>
      {/if}
      <p class="hint">Tokens work while an engineer runs <code>erasure serve</code> on this workspace.</p>
    {/snippet}
  </Loaded>
</Page>

{#if making}<MakeToken {onmade} onclose={() => (making = false)} />{/if}
