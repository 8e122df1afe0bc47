import type { Channel } from "../api/generated";
import { toLines } from "../case/subject";

const blank = () => ({ lines: toLines(null), channel: "email" as Channel, receivedAt: "", languages: [] as string[] });

/** A request being typed. It outlives its page, and is kept in memory only. */
export const draft = $state({
  request: blank(),
  clear(): void {
    this.request = blank();
  },
});
