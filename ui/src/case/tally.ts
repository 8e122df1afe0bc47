import type { LayerCount } from "../api/generated";
import { count, list, sum } from "../lib/format";

export type Fate = Exclude<keyof LayerCount, "layer" | "found">;

/** What can become of a record that was found, as a plan and as a result. */
export const FATES: Record<Fate, { planned: string; done: string }> = {
  deleted: { planned: "Delete", done: "Deleted" },
  redacted: { planned: "Redact", done: "Redacted" },
  rewritten: { planned: "Rewrite", done: "Rewritten" },
  retained: { planned: "Retain", done: "Retained" },
  not_this_person: { planned: "Not this person", done: "Not this person" },
  already_gone: { planned: "Already gone", done: "Already gone" },
};

export const changed = (total: LayerCount): number => total.deleted + total.redacted + total.rewritten;

export const totalOf = (stores: { layers: LayerCount[] }[], field: Fate | "found"): number =>
  sum(stores.flatMap((store) => store.layers.map((layer) => layer[field])));

/** Such as "The plan deletes 12 records, redacts 3 and retains 1." */
export function planSentence(total: LayerCount): string {
  const verbs: [string, number][] = [
    ["deletes", total.deleted],
    ["redacts", total.redacted],
    ["rewrites", total.rewritten],
    ["keeps", total.retained + total.not_this_person],
  ];
  const parts = verbs
    .filter(([, records]) => records > 0)
    .map(([verb, records]) => `${verb} ${count(records, "record")}`);
  return parts.length > 0 ? `The plan ${list(parts)}.` : "The plan changes nothing.";
}
