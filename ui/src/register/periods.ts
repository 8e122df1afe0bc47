import { fieldTime } from "../lib/format";

export interface Days {
  from: string;
  to: string;
}

/** `months` whole months from the first of `month`, which may lie outside 0 to 11. */
function span(year: number, month: number, months: number): Days {
  const day = (date: Date): string => fieldTime(date).slice(0, 10);
  return { from: day(new Date(year, month, 1, 12)), to: day(new Date(year, month + months, 0, 12)) };
}

export function usualPeriods(now = new Date()): [string, Days][] {
  const [year, month] = [now.getFullYear(), now.getMonth()];
  const quarter = month - (month % 3);
  return [
    ["All time", { from: "", to: "" }],
    ["Last month", span(year, month - 1, 1)],
    ["This quarter", span(year, quarter, 3)],
    ["Last quarter", span(year, quarter - 3, 3)],
    ["This year", span(year, 0, 12)],
    ["Last year", span(year - 1, 0, 12)],
  ];
}
