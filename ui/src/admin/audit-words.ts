import type { AuditEntry } from "../api/generated";
import { number } from "../lib/format";

/** The trail keeps ids, where people want names. */
export type Names = Record<"store" | "operator", { id: number; name: string }[]>;

const spaced = (code: string): string => code.replace(/[-_]/g, " ");

export const actionWords = (action: string): string => spaced(action).replace(/^./, (first) => first.toUpperCase());

function fact(key: string, value: unknown, names: Names): string | null {
  if (key === "store" || key === "operator") {
    return value === null ? null : (names[key].find(({ id }) => id === value)?.name ?? `a removed ${key}`);
  }
  if (typeof value === "number") return value === 0 ? null : `${spaced(key)}: ${number(value)}`;
  if (typeof value === "boolean") return `${spaced(key)}: ${value ? "yes" : "no"}`;
  // Digests are for `erasure audit`, not for reading.
  return typeof value === "string" && !/^[0-9a-f]{16,}$/.test(value) ? `${spaced(key)}: ${spaced(value)}` : null;
}

export const detailWords = ({ detail }: AuditEntry, names: Names): string =>
  Object.entries(detail ?? {})
    .flatMap(([key, value]) => fact(key, value, names) ?? [])
    .join(" · ");
