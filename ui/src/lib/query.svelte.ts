import { asFailure } from "../api/failure";
import type { Failure } from "../api/generated";

/** Something read from the desk, and read again when the state that `read` uses changes. Make it in a component. */
export class Query<T> {
  value = $state.raw<T>();
  failure = $state.raw<Failure | null>(null);
  readonly #read: () => Promise<T>;
  #newest = 0;

  constructor(read: () => Promise<T>) {
    this.#read = read;
    $effect(() => void this.reload());
  }

  reload = async (): Promise<void> => {
    const turn = ++this.#newest;
    try {
      const value = await this.#read();
      if (turn !== this.#newest) return;
      this.value = value;
      this.failure = null;
    } catch (thrown) {
      if (turn === this.#newest) this.failure = asFailure(thrown);
    }
  };
}
