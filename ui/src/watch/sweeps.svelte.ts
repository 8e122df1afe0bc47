import { api } from "../api/commands";
import { asFailure } from "../api/failure";
import { SWEEP_JOB, type Failure, type SweepStatus } from "../api/generated";
import { app } from "../lib/app.svelte";
import { idle } from "../lib/idle.svelte";
import { runJob } from "../lib/jobs.svelte";

const LOOK_MS = 60_000;
/** After a sweep that failed or was stopped, the schedule waits this long. */
const RETRY_MS = 3_600_000;

/** The last sweep, for the page and the sidebar, and the schedule that runs while someone is signed in. */
class Sweeps {
  status = $state.raw<SweepStatus>();
  failure = $state.raw<Failure | null>(null);
  running = $state(false);
  #notBefore = 0;

  /** People whose data came back, and whose follow-up has no certificate yet. */
  get unsettled(): number {
    return this.status?.last?.cases.filter((found) => !found.is_settled).length ?? 0;
  }

  refresh = async (): Promise<SweepStatus> => (this.status = await api.sweepStatus());

  now = (): Promise<void> => this.#run(() => runJob(SWEEP_JOB, "Sweeping the stores", api.sweep));

  /** Gives the function that ends the schedule. A scheduled sweep is no job, so it never holds up signing out. */
  keepWatch = (): (() => void) => {
    const look = async (): Promise<void> => {
      // A locked window is not told the status, and asks to sweep anyway.
      const mayBeDue = idle.locked || (await this.refresh().catch(() => undefined))?.is_due;
      if (mayBeDue && app.can("handle") && Date.now() >= this.#notBefore) await this.#run(api.sweepIfDue);
    };
    const timer = setInterval(look, LOOK_MS);
    void look();
    return () => {
      clearInterval(timer);
      [this.status, this.failure, this.#notBefore] = [undefined, null, 0];
    };
  };

  async #run(sweep: () => Promise<unknown>): Promise<void> {
    if (this.running) return;
    [this.running, this.failure] = [true, null];
    try {
      await sweep();
      if (!idle.locked) await this.refresh();
    } catch (thrown) {
      const failure = asFailure(thrown);
      if (!["cancelled", "signed-out"].includes(failure.code)) this.failure = failure;
      if (this.status) this.#notBefore = Date.now() + RETRY_MS;
    } finally {
      this.running = false;
    }
  }
}

export const sweeps = new Sweeps();
