import type { Ending } from "../api/generated";
import { fieldTime } from "../lib/format";

export const ENDINGS: Record<Ending["kind"], string> = {
  refused: "Refused",
  withdrawn: "Withdrawn",
  "nothing-held": "Nothing held",
  merged: "Merged",
};

const YEAR_MS = 365 * 24 * 60 * 60 * 1000;

/** The review date that a form starts with. */
export const inAYear = (): string => fieldTime(new Date(Date.now() + YEAR_MS)).slice(0, 10);
