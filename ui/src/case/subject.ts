import type { Kind, Proposal, Subject } from "../api/generated";
import { entries } from "../lib/words";

/** Each kind of identifier as it is typed: one entry to a line. */
export type Lines = Record<keyof Subject, string>;

export const IDENTIFIERS: Record<keyof Subject, { label: string; hint: string }> = {
  names: { label: "Names", hint: "Full names, including earlier ones." },
  emails: { label: "E-mail addresses", hint: "Work and private." },
  phones: { label: "Phone numbers", hint: "With the country code, if known." },
  ids: { label: "Account ids", hint: "A record filed under one is their own." },
  aliases: { label: "Aliases", hint: "Nicknames and user names." },
  terms: { label: "Other search terms", hint: "Such as a home address." },
};

const FIELD_OF: Record<Kind, keyof Subject> = {
  name: "names",
  email: "emails",
  phone: "phones",
  id: "ids",
  term: "terms",
};

function each<T>(make: (field: keyof Subject) => T): Record<keyof Subject, T> {
  return Object.fromEntries(entries(IDENTIFIERS).map(([field]) => [field, make(field)])) as Record<keyof Subject, T>;
}

export const toLines = (subject: Subject | null): Lines => each((field) => subject?.[field].join("\n") ?? "");

export const toSubject = (lines: Lines): Subject =>
  each((field) =>
    lines[field]
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean),
  );

export const withProposal = (subject: Subject, { kind, value }: Proposal): Subject =>
  each((field) => (field === FIELD_OF[kind] ? [...subject[field], value] : subject[field]));
