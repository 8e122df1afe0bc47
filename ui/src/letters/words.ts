import { LETTER_KINDS, type Addressee, type Excuse, type LetterKind, type LetterLanguage } from "../api/generated";

export const LANGUAGES: Record<LetterLanguage, string> = { en: "English", de: "German", fr: "French" };

export const EXCUSES: Record<Excuse, string> = {
  impossible: "It proved impossible",
  disproportionate: "It would involve disproportionate effort",
  "never-received": "They never received this person’s data",
};

export const PURPOSES: Record<LetterKind, string> = {
  acknowledgement: "Confirms receipt, and says when the answer will come.",
  "identity-request": "Only if you have reasonable doubts about who is asking.",
  extension: "Gives the new date and your reasons. It must go out within the first period.",
  completion: "Says what was erased, what happens to backups, and who was told.",
  "partial-completion": "Says what was erased, what is kept and why, and how to complain.",
  refusal: "Gives your reasons, and says how to complain.",
  "nothing-held": "Says what was searched, and that nothing was found.",
  "recipient-notice": "Tells a recipient of the erasure.",
};

export const letterTitle = (kind: LetterKind): string =>
  LETTER_KINDS.find((known) => known.kind === kind)?.title ?? kind;

export const nobody = (): Addressee => ({ name: "", email: "", address: "", acting_for: "" });
