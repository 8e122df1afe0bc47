import { SvelteSet } from "svelte/reactivity";

/** The findings picked for one decision: some ticked ones, or all that the filters pick, on every page. */
export class Selection {
  readonly ticked = new SvelteSet<string>();
  all = $state(false);

  toggle(id: string): void {
    if (!this.ticked.delete(id)) this.ticked.add(id);
  }

  clear(): void {
    this.ticked.clear();
    this.all = false;
  }
}
