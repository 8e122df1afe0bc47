import { asFailure } from "../api/failure";
import type { Failure } from "../api/generated";

/** One action of the user's, with whether it is under way and why it failed. */
export class Task {
  busy = $state(false);
  failure = $state.raw<Failure | null>(null);

  /** Whether the action succeeded. A second call while it runs does nothing. */
  async run(action: () => Promise<unknown>): Promise<boolean> {
    if (this.busy) return false;
    this.busy = true;
    this.failure = null;
    try {
      await action();
      return true;
    } catch (thrown) {
      const failure = asFailure(thrown);
      if (failure.code !== "cancelled") this.failure = failure;
      return false;
    } finally {
      this.busy = false;
    }
  }
}
