import { count } from "./format";

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

export type Urgency = "overdue" | "soon" | "later";

export function urgency(dueAt: string, now: number): Urgency {
  const left = Date.parse(dueAt) - now;
  return left < 0 ? "overdue" : left < 7 * DAY ? "soon" : "later";
}

/** Rounds the time left down, so that it never promises more than there is. */
export function countdown(dueAt: string, now: number): string {
  const left = Date.parse(dueAt) - now;
  if (left < 0) return `${count(Math.ceil(-left / DAY), "day")} overdue`;
  if (left >= 2 * DAY) return `${count(Math.floor(left / DAY), "day")} left`;
  return `${Math.floor(left / HOUR)} h ${Math.floor((left % HOUR) / MINUTE)} min left`;
}
