import type { Channel, Ground, Regime } from "../api/generated";
import { toLines } from "../case/subject";

const blank = () => ({
  lines: toLines(null),
  channel: "email" as Channel,
  receivedOn: null as string | null,
  regime: null as Regime | null,
  ground: null as Ground | null,
  message: "",
  languages: [] as string[],
});

/** A request being typed. It outlives its page, and is kept in memory only. */
export const draft = $state({
  request: blank(),
  clear(): void {
    this.request = blank();
  },
});
