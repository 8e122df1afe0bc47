import type { AuditEntry } from "../api/generated";
import { day, isolated, number, unturned } from "../lib/format";

/** The trail keeps ids, where people want names. */
export type Names = Record<"store" | "operator", { id: number; name: string }[]>;

/** The codes that would not read as plain words. */
const WORDS: Record<string, string> = {
  "batch-done": "changes made in a store",
  "batch-sent": "changes sent to a store",
  "batch-not-made": "a store made none of its changes",
  "erasure-begun": "erasure began",
  "erasure-called-off": "erasure stopped before any change",
  "journal-written": "changes worked out and saved",
  "code-made": "one-time code made",
  "code-wrong": "wrong one-time code entered",
  "holidays-changed": "due date moved by a change of holidays",
  "proof-arrived": "proof of identity arrived",
  "proof-asked": "more proof of identity asked for",
  "one-time-code": "one-time code",
  extended: "time to answer extended",
  ccpa: "California",
  gdpr: "EU GDPR",
  uk: "UK GDPR",
  "blocklist-lifted": "blocklist entry lifted",
  "blocklist-rehearsed": "made-up people put on the blocklist",
  "blocklist-searched": "someone looked up on the blocklist",
  "identifiers-recovered": "identifiers found in returned records",
  "letter-sent": "letter marked as sent",
  "letter-written": "letter saved as a file",
  "notice-excused": "recipient not to be told",
  "left-to-operators": "left to the operators, as its token was revoked",
  "resume-asked": "asked to carry on",
  may_guard: "may check text",
  may_intake: "may file requests",
  "case-absorbed": "another case merged into this one",
  "case-linked": "linked to a case of the same person",
  "case-merged": "merged into another case",
  "case-separated": "marked as someone else than in another case",
  "open-dsr": "OpenDSR",
  "follow-up-opened": "opened as a follow-up",
  "hold-placed": "legal hold placed",
  "hold-released": "legal hold released",
  "kept-longer": "retained records kept for longer",
  "review-began": "review of exceptions began",
  "stopped-by-hold": "stopped by a legal hold",
  follow_up: "follow-up",
  "plan-ended": "erasure ended",
  "signing-key-rotated": "signing key replaced",
  "unlock-failed": "wrong password at the locked window",
  unlocked: "window unlocked",
  "spans-edited": "redaction adjusted",
  absent: "already gone",
  changed: "changed by others meanwhile",
  every_hours: "hours between sweeps",
  de: "German",
  eml: "e-mail draft",
  en: "English",
  fr: "French",
  pdf: "PDF",
  groups: "findings",
  returned: "records that came back",
  swept: "stores swept",
  whole: "the whole entry",
};

const spaced = (code: string): string => WORDS[code] ?? code.replace(/[-_]/g, " ");

export const actionWords = (action: string): string => spaced(action).replace(/^./, (first) => first.toUpperCase());

function fact(key: string, value: unknown, names: Names): string | null {
  if (key === "store" || key === "operator") {
    return value === null ? null : unturned(names[key].find(({ id }) => id === value)?.name ?? `a removed ${key}`);
  }
  if (typeof value === "number") return value === 0 ? null : `${spaced(key)}: ${number(value)}`;
  if (typeof value === "boolean") return value ? spaced(key) : key === "passed" ? "failed" : null;
  if (typeof value === "string" && /^\d{4}-\d\d-\d\d$/.test(value)) return `${spaced(key)} ${day(value)}`;
  if (key === "other_case") return `${spaced(key)}: ${String(value)}`;
  // References keep their hyphens.
  if (typeof value === "string" && /^(ER|LH)-/.test(value)) return `${spaced(key)}: ${value}`;
  // Digests are for `erasure audit`, not for reading.
  return typeof value === "string" && !/^[0-9a-f]{16,}$/.test(value) ? `${spaced(key)}: ${spaced(value)}` : null;
}

export const detailWords = ({ detail, token }: AuditEntry, names: Names): string =>
  Object.entries(detail ?? {})
    .flatMap(([key, value]) =>
      key === "token" ? `API token ${isolated(token ?? "")}` : (fact(key, value, names) ?? []),
    )
    .join(" · ");
