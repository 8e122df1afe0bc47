import type { Field, FileKind, ImportedRequest, Kind } from "../api/generated";

export const FIELDS: Record<Field, string> = {
  ignore: "Not read",
  name: "Full name",
  "given-name": "Given name",
  surname: "Surname",
  alias: "Alias",
  email: "E-mail address",
  phone: "Phone number",
  id: "Account id",
  received: "Date of receipt",
  message: "Text of the request",
  channel: "Received by",
  regime: "Law that applies",
  "request-type": "Kind of request",
};

export const FILE_KINDS: Record<FileKind, string> = {
  text: "a list",
  workbook: "a workbook",
  message: "an e-mail",
  "open-dsr": "OpenDSR requests",
};

export const SAME: Record<Kind, string> = {
  name: "name",
  email: "e-mail address",
  phone: "phone number",
  id: "account id",
  term: "search term",
};

export const CODE_PAGES: [string, string][] = [
  ["windows-1252", "Western European"],
  ["windows-1250", "Central European"],
  ["windows-1257", "Baltic"],
  ["windows-1251", "Cyrillic"],
  ["windows-1253", "Greek"],
  ["windows-1254", "Turkish"],
  ["macintosh", "Western European, from a Mac"],
];

export function statusWords({ status, repeats }: ImportedRequest): string | null {
  const earlier = repeats?.replace(/^R(?=ow|equest)/, "r");
  if (status === "already-imported") return "Imported before";
  if (status === "duplicate") return `Same as ${earlier}`;
  return earlier ? `May repeat ${earlier}` : null;
}
