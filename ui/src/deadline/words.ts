import { CALENDARS, DUTIES, GROUNDS, REGIMES, type DutyKind, type Ground, type Regime } from "../api/generated";
import { count } from "../lib/format";

export const dutyTitle = (kind: DutyKind): string => DUTIES.find((duty) => duty.kind === kind)?.title ?? kind;

export const calendarName = (code: string): string => CALENDARS.find((it) => it.code === code)?.name ?? code;

export function regimeTitle(regime: Regime): string {
  const title = REGIMES.find(({ kind }) => kind === regime.kind)?.title ?? regime.kind;
  return regime.kind === "custom" ? `${title} of ${count(regime.days, "day")}` : title;
}

const NO_GROUND = "None named";

export const GROUND_OPTIONS: [Ground | null, string][] = [
  [null, NO_GROUND],
  ...GROUNDS.map(({ ground, title, article }): [Ground, string] => [ground, `${title}, ${article}`]),
];

export const groundTitle = (ground: Ground | null): string =>
  GROUND_OPTIONS.find(([known]) => known === ground)?.[1] ?? NO_GROUND;
