// The window's commands, as src-tauri/src/commands/mod.rs lists them.
import { invoke } from "@tauri-apps/api/core";
import { asFailure } from "./failure";
import type * as T from "./generated";

let onSignedOut: (failure: T.Failure) => void = () => {};
let onLocked: () => Promise<boolean> = async () => false;

/** The listener resolves, with true, once the same operator has come back. */
export function whenLocked(listener: typeof onLocked): void {
  onLocked = listener;
}

export function whenSignedOut(listener: typeof onSignedOut): void {
  onSignedOut = listener;
}

async function call<Answer = null>(command: string, args: Record<string, unknown> = {}): Promise<Answer> {
  try {
    return await invoke<Answer>(command, args);
  } catch (thrown) {
    const failure = asFailure(thrown);
    // A locked window refuses a command before it does anything.
    if (failure.code === "locked" && (await onLocked())) return call(command, args);
    if (failure.code === "signed-out") onSignedOut(failure);
    throw failure;
  }
}

export const api = {
  start: () => call<T.Start>("start"),
  createWorkspace: (workspace: T.NewWorkspace) => call<[T.SignedIn, string]>("create_workspace", { workspace }),
  signIn: (name: string, password: string) => call<T.SignedIn>("sign_in", { name, password }),
  recover: (key: string, name: string, password: string) => call<T.SignedIn>("recover", { key, name, password }),
  signOut: () => call("sign_out"),
  openPractice: () => call<T.SignedIn>("open_practice"),
  switchOperator: () => call<T.SignedIn>("switch_operator"),
  resetPractice: () => call<T.SignedIn>("reset_practice"),

  stay: (attended: boolean) => call<boolean>("stay", { attended }),
  lock: () => call("lock"),
  unlock: (password: string) => call("unlock", { password }),

  backUp: () => call<[T.Backup, string] | null>("back_up"),
  lastBackup: () => call<string | null>("last_backup"),
  chooseBackup: () => call<[string, string] | null>("choose_backup"),
  restore: (restore: T.Restore) => call<[T.SignedIn, T.Backup]>("restore", { restore }),

  exportAudit: () => call<string | null>("export_audit"),
  saveCheckpoint: () => call<string | null>("save_checkpoint"),
  verifyAuditAgainst: () => call<T.AuditReport | null>("verify_audit_against"),
  verifyEvidence: (key: string) => call<T.EvidenceReport | null>("verify_evidence", { key }),
  signingKeys: () => call<T.SigningKey[]>("signing_keys"),
  rotateSigningKey: () => call<T.SigningKey[]>("rotate_signing_key"),
  chooseFiles: () => call("choose_files"),
  waitingFiles: () => call<string[]>("waiting_files"),
  dismissFiles: (all: boolean) => call("dismiss_files", { all }),
  previewImport: (choices: T.ImportChoices) => call<T.Import>("preview_import", { choices }),
  importFile: (choices: T.ImportChoices, accept: boolean) => call<T.Import>("import_file", { choices, accept }),
  linkCases: (reference: string, other: string) => call("link_cases", { reference, other }),
  separateCases: (reference: string, other: string) => call("separate_cases", { reference, other }),
  mergeCases: (reference: string, into: string) => call("merge_cases", { reference, into }),

  progress: (job: string) => call<T.Progress | null>("progress", { job }),
  cancel: (job: string) => call("cancel", { job }),

  queue: (filter: T.QueueFilter) => call<T.QueuePage>("queue", { filter }),
  monthsOfCases: () => call<T.MonthOfCases[]>("months_of_cases"),
  confirmIdentity: (reference: string, method: T.IdentityMethod) => call("confirm_identity", { reference, method }),
  makeCode: (reference: string, to: T.AddressOnFile) => call<T.NewCode>("make_code", { reference, to }),
  checkCode: (reference: string, code: string) => call("check_code", { reference, code }),
  askForProof: (reference: string, doubt: string, on: string) => call("ask_for_proof", { reference, doubt, on }),
  proofArrived: (reference: string, on: string) => call("proof_arrived", { reference, on }),
  setRepresentative: (reference: string, acting: T.Representative | null) =>
    call("set_representative", { reference, acting }),
  extend: (reference: string, reason: string) => call("extend", { reference, reason }),
  correct: (reference: string, particulars: T.Particulars) => call("correct", { reference, particulars }),
  handlers: () => call<string[]>("handlers"),
  assign: (reference: string, to: string | null) => call("assign", { reference, to }),
  addNote: (reference: string, text: string) => call<number>("add_note", { reference, text }),
  removeNote: (reference: string, entry: number) => call("remove_note", { reference, entry }),
  timeline: (reference: string, limit: number) => call<T.TimelineEntry[]>("timeline", { reference, limit }),

  timeZones: () => call<T.Zone[]>("time_zones"),
  lawWithCalendar: (law: T.LawSettings | null, calendar: T.Calendar) =>
    call<T.LawSettings>("law_with_calendar", { law, calendar }),
  lawWarnings: (law: T.LawSettings) => call<string[]>("law_warnings", { law }),
  wantsReminders: () => call<boolean>("wants_reminders"),
  setWantsReminders: (wanted: boolean) => call("set_wants_reminders", { wanted }),
  saveCalendar: () => call<string | null>("save_calendar"),

  case: (reference: string) => call<T.CaseView>("case", { reference }),
  receive: (request: T.Request) => call<string>("receive", { request }),
  amend: (reference: string, subject: T.Subject) => call("amend", { reference, subject }),
  scan: (reference: string) => call("scan", { reference }),
  groups: (reference: string, filter: T.GroupFilter, offset: number, limit: number) =>
    call<T.GroupPage>("groups", { reference, filter, offset, limit }),
  decide: (reference: string, filter: T.GroupFilter, decision: T.Decision | null) =>
    call<number>("decide", { reference, filter, decision }),
  editSpans: (reference: string, group: string, edit: T.SpanEdit) => call("edit_spans", { reference, group, edit }),
  neighbourhood: (reference: string) => call<T.Neighbourhood>("neighbourhood", { reference }),
  plan: (reference: string) => call<T.PlanView>("plan", { reference }),
  submit: (reference: string) => call("submit", { reference }),
  approve: (reference: string, digest: string) => call("approve", { reference, digest }),
  sendBack: (reference: string, comment: string) => call("send_back", { reference, comment }),
  erase: (reference: string) => call("erase", { reference }),
  verify: (reference: string) => call("verify", { reference }),
  reclaim: (reference: string) => call("reclaim", { reference }),
  attest: (reference: string, store: string, note: string) => call("attest", { reference, store, note }),
  statement: (reference: string) => call<T.Statement>("statement", { reference }),
  certify: (reference: string) => call("certify", { reference }),
  saveCertificate: (reference: string) => call<string | null>("save_certificate", { reference }),

  letters: (reference: string) => call<T.CaseLetters>("letters", { reference }),
  letter: (reference: string, draft: T.Draft) => call<T.Drafted>("letter", { reference, draft }),
  saveLetter: (reference: string, draft: T.Draft, format: T.LetterFormat) =>
    call<string | null>("save_letter", { reference, draft, format }),
  markSent: (reference: string, sending: T.Sending) => call("mark_sent", { reference, sending }),
  waiveReply: (reference: string) => call("waive_reply", { reference }),
  setAddressee: (reference: string, addressee: T.Addressee) => call("set_addressee", { reference, addressee }),
  letterSettings: () => call<T.LetterSettings>("letter_settings"),
  saveLetterSettings: (settings: T.LetterSettings) => call("save_letter_settings", { settings }),
  template: (kind: T.LetterKind, language: T.LetterLanguage) => call<T.TemplateView>("template", { kind, language }),
  saveTemplate: (kind: T.LetterKind, language: T.LetterLanguage, text: string | null) =>
    call("save_template", { kind, language, text }),
  previewTemplate: (kind: T.LetterKind, language: T.LetterLanguage, text: string, regime: T.Regime | null) =>
    call<T.Letter>("preview_template", { kind, language, text, regime }),
  openTemplate: () => call<string | null>("open_template"),
  recipients: (store: string) => call<T.StoreRecipients>("recipients", { store }),
  addRecipient: (store: string, recipient: T.Recipient, replaces: string | null) =>
    call("add_recipient", { store, recipient, replaces }),
  removeRecipient: (store: string, name: string) => call("remove_recipient", { store, name }),
  addCaseRecipient: (reference: string, recipient: T.Recipient) => call("add_case_recipient", { reference, recipient }),
  removeCaseRecipient: (reference: string, name: string) => call("remove_case_recipient", { reference, name }),
  excuseNotice: (reference: string, recipient: string, excuse: T.Excuse) =>
    call("excuse_notice", { reference, recipient, excuse }),
  register: (period: T.RegisterPeriod) => call<T.Register>("register", { period }),
  saveRegister: (period: T.RegisterPeriod, format: T.RegisterFormat) =>
    call<string | null>("save_register", { period, format }),
  holds: () => call<T.HoldView[]>("holds"),
  placesToHold: (store: string) => call<string[]>("places_to_hold", { store }),
  placeHold: (on: T.HoldOn, reason: string) => call<string>("place_hold", { on, reason }),
  releaseHold: (hold: string, reason: string) => call("release_hold", { hold, reason }),
  refuse: (reference: string, refusal: T.Refusal, reasons: string) => call("refuse", { reference, refusal, reasons }),
  withdraw: (reference: string, how: string) => call("withdraw", { reference, how }),
  closeAsNothingHeld: (reference: string, checked: boolean) => call("close_as_nothing_held", { reference, checked }),
  exceptions: (reference: string | null) => call<T.StandingException[]>("exceptions", { reference }),
  keepLonger: (reference: string, number: number, reason: string, until: string) =>
    call("keep_longer", { reference, number, reason, until }),
  eraseKept: (reference: string, numbers: number[]) => call<string>("erase_kept", { reference, numbers }),

  stores: () => call<T.StoreView[]>("stores"),
  testStore: (store: T.NewStore) => call<T.Recognition>("test_store", { store }),
  retestStore: (name: string) => call<T.Recognition>("retest_store", { name }),
  addStore: (store: T.NewStore) => call<T.Recognition>("add_store", { store }),
  changeStore: (name: string, store: T.NewStore) => call<T.Recognition>("change_store", { name, store }),
  removeStore: (name: string) => call("remove_store", { name }),
  exclude: (store: string, place: string | null, reason: string) => call("exclude", { store, place, reason }),
  include: (store: string, place: string | null) => call("include", { store, place }),
  profiles: () => call<T.ProfileView[]>("profiles"),
  addProfile: () => call<T.ProfileView | null>("add_profile"),
  removeProfile: (title: string) => call("remove_profile", { title }),

  sweep: () => call("sweep"),
  sweepIfDue: () => call("sweep_if_due"),
  sweepStatus: () => call<T.SweepStatus>("sweep_status"),
  scheduleSweeps: (hours: number) => call("schedule_sweeps", { hours }),
  followUp: (reference: string) => call<string>("follow_up", { reference }),
  blocklist: (offset: number, limit: number) => call<T.BlocklistPage>("blocklist", { offset, limit }),
  lookUp: (person: T.Subject) => call<T.BlocklistMatch[]>("look_up", { person }),
  lift: (reference: string, reason: string, only: T.Subject | null) =>
    call<T.BlocklistEntry>("lift", { reference, reason, only }),
  tokens: () => call<T.Token[]>("tokens"),
  addToken: (name: string, scopes: T.TokenScope[]) => call<T.NewToken>("add_token", { name, scopes }),
  revokeToken: (name: string) => call("revoke_token", { name }),
  saveDiagnostics: () => call<string | null>("save_diagnostics"),

  operators: () => call<T.Operator[]>("operators"),
  addOperator: (name: string, role: T.Role, password: string) =>
    call<T.Operator>("add_operator", { name, role, password }),
  setRole: (name: string, role: T.Role) => call("set_role", { name, role }),
  setDisabled: (name: string, disabled: boolean) => call("set_disabled", { name, disabled }),
  resetPassword: (name: string, password: string) => call("reset_password", { name, password }),
  changePassword: (current: string, password: string) => call("change_password", { current, password }),
  settings: () => call<T.Settings>("settings"),
  saveSettings: (settings: T.Settings) => call("save_settings", { settings }),
  defaultStandIns: (languages: T.Language[]) => call<T.StandIns>("default_stand_ins", { languages }),
  audit: (reference: string | null, before: number | null, limit: number) =>
    call<T.AuditEntry[]>("audit", { reference, before, limit }),
  verifyAudit: () => call<T.AuditReport>("verify_audit"),
};
