<script lang="ts">
  import { api } from "../api/commands";
  import { app } from "../lib/app.svelte";
  import Failed from "../parts/Failed.svelte";
  import Form from "../parts/Form.svelte";
  import TextField from "../parts/TextField.svelte";
  import TryPractice from "./TryPractice.svelte";

  let { onrecover }: { onrecover: () => void } = $props();
  let name = $state("");
  let password = $state("");
</script>

<h1>Sign in</h1>
<Failed failure={app.ended} />
<div class="card" {@attach (card) => card.querySelector("input")?.focus()}>
  <Form action="Sign in" onsubmit={async () => (app.me = await api.signIn(name, password))}>
    <TextField label="Your name" required bind:value={name} />
    <TextField label="Password" type="password" required bind:value={password} />
  </Form>
</div>
<div class="row">
  <p class="grow"><button class="link" onclick={onrecover}>Forgotten your password?</button></p>
  <TryPractice class="link" />
</div>
