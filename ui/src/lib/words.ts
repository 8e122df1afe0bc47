import {
  LAYERS,
  type Activity,
  type Channel,
  type Choice,
  type GroupKind,
  type Layer,
  type Proof,
  type Role,
  type Stage,
} from "../api/generated";

export const STAGES: Record<Stage, { step: string; next: string }> = {
  identity: { step: "Identity", next: "Check identity" },
  scan: { step: "Scan", next: "Scan the stores" },
  decide: { step: "Decide", next: "Decide" },
  approve: { step: "Approve", next: "Review and approve" },
  erase: { step: "Erase", next: "Erase" },
  verify: { step: "Verify", next: "Verify" },
  certify: { step: "Certify", next: "Sign the certificate" },
  closed: { step: "Closed", next: "Closed" },
};

export const CHANNELS: Record<Channel, string> = {
  email: "E-mail",
  "web-form": "Web form",
  letter: "Letter",
  phone: "Phone",
  "in-person": "In person",
  other: "Other",
};

export const GROUP_KINDS: Record<GroupKind, string> = {
  doubtful: "Needs a closer look",
  possible: "Possibly this person",
  mixed: "Shared with others",
  own: "The person’s own",
};

export const CHOICES: Record<Choice, { verb: string; planned: string }> = {
  delete: { verb: "Delete", planned: "To be deleted" },
  redact: { verb: "Redact", planned: "To be redacted" },
  rewrite: { verb: "Rewrite…", planned: "To be rewritten" },
  "not-this-person": { verb: "Not this person", planned: "Kept: not this person" },
  retain: { verb: "Retain…", planned: "Kept under an exception" },
};

export const ACTIVITIES: Record<Activity, string> = {
  starting: "Starting",
  searching: "Searching",
  "following-links": "Following links between records",
  "looking-for-copies": "Looking for copies",
  "checking-embedders": "Checking the embedder",
  preparing: "Preparing the changes",
  erasing: "Erasing",
  reclaiming: "Reclaiming space",
  importing: "Opening cases",
  downloading: "Downloading the model",
};

export const PROOFS: Record<Proof, string> = {
  "not-retrievable": "Not retrievable",
  "space-reclaimed": "Space reclaimed",
  "attested-by-system": "Attested by that system",
  "attested-by-person": "Attested by a person",
};

export const ROLES: Record<Role, { title: string; may: string }> = {
  admin: { title: "Administrator", may: "Handles and reviews cases, and manages stores, operators and settings." },
  handler: { title: "Handler", may: "Takes a request from receipt to its certificate." },
  reviewer: { title: "Reviewer", may: "Approves plans, or sends them back." },
  auditor: { title: "Auditor", may: "Sees the queue and the audit trail, and no personal data." },
};

export const layerTitle = (layer: Layer): string => LAYERS.find((known) => known.layer === layer)?.title ?? layer;

/** `Object.entries` that keeps the type of the keys. */
export const entries = <K extends string, V>(record: Record<K, V>): [K, V][] => Object.entries(record) as [K, V][];
