import { createContext } from "svelte";
import { api } from "../api/commands";
import type { CaseView, PlanView } from "../api/generated";
import { draft, dropDrafts } from "../lib/drafts.svelte";
import { jobs, runJob } from "../lib/jobs.svelte";
import { Query } from "../lib/query.svelte";
import { Task } from "../lib/task.svelte";

export interface Snapshot {
  view: CaseView;
  /** Read before the groups that are shown with it, so an approval never names a newer plan than was seen. */
  plan: PlanView | null;
}

/** What every step's component is given. */
export interface StepProps extends Snapshot {
  open: OpenCase;
}

const LONG_STEPS = {
  scan: "Scanning the stores",
  erase: "Erasing, then verifying",
  verify: "Verifying",
  reclaim: "Reclaiming space",
};

/** The case on screen. Whatever changes it goes through here, so that it is read again afterwards. */
export class OpenCase {
  readonly reference: string;
  readonly snapshot: Query<Snapshot>;
  readonly task = new Task();

  constructor(reference: string) {
    this.reference = reference;
    const running = $derived(jobs.has(reference));
    this.snapshot = new Query(async () => {
      // A long step may have been started on an earlier visit to this page.
      void running;
      const view = await api.case(reference);
      if (view.row.stage === "closed") dropDrafts(`${reference} `);
      const planned = ["approve", "erase"].includes(view.row.stage);
      return { view, plan: planned && view.subject ? await api.plan(reference) : null };
    });
  }

  /** The fields of one of its forms, which are kept until the case closes. */
  draft<T extends object>(name: string, start: T): T {
    return draft(`${this.reference} ${name}`, start);
  }

  /** For a form, which shows its own failure. */
  async change<T>(step: (reference: string) => Promise<T>): Promise<T> {
    this.task.failure = null;
    try {
      return await step(this.reference);
    } finally {
      await this.snapshot.reload();
    }
  }

  /** For a button. A failure shows at the top of the page. */
  act(step: (reference: string) => Promise<unknown>): Promise<boolean> {
    return this.task.run(() => this.change(step));
  }

  start(step: keyof typeof LONG_STEPS): Promise<boolean> {
    return this.task.run(() => runJob(this.reference, LONG_STEPS[step], () => this.change(api[step])));
  }
}

/** For a dialog deep in the page. */
export const [caseOnScreen, setCaseOnScreen] = createContext<OpenCase>();
