import { SvelteMap } from "svelte/reactivity";
import { api } from "../api/commands";
import type { Progress } from "../api/generated";

export interface Job {
  title: string;
  progress: Progress | null;
}

const POLL_MS = 200;

/** The long steps under way, by case reference or STORE_JOB. They carry on when the user goes to another page. */
export const jobs = new SvelteMap<string, Job>();

export async function runJob<T>(name: string, title: string, step: () => Promise<T>): Promise<T> {
  jobs.set(name, { title, progress: null });
  const poll = setInterval(async () => {
    const progress = await api.progress(name);
    if (progress && jobs.has(name)) jobs.set(name, { title, progress });
  }, POLL_MS);
  try {
    return await step();
  } finally {
    clearInterval(poll);
    jobs.delete(name);
  }
}
