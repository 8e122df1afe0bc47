import { api, whenSignedOut } from "../api/commands";
import type { Failure, Permission, SignedIn } from "../api/generated";
import { dropDrafts } from "./drafts.svelte";

export type Page =
  | "queue"
  | "new"
  | "reviews"
  | "holds"
  | "exceptions"
  | "import"
  | "watch"
  | "register"
  | "letters"
  | "stores"
  | "operators"
  | "tokens"
  | "audit"
  | "settings";
export type Route = { page: Page } | { page: "case"; reference: string };

/** Who is signed in, and where they are. */
class App {
  me = $state.raw<SignedIn | null>(null);
  /** Why the last session ended, if the operator did not end it. */
  ended = $state.raw<Failure | null>(null);
  route = $state.raw<Route>({ page: "queue" });

  can(permission: Permission): boolean {
    return this.me?.permissions.includes(permission) ?? false;
  }

  go(page: Page): void {
    this.route = { page };
  }

  openCase(reference: string): void {
    this.route = { page: "case", reference };
  }

  /** After a change to the operator's own role, or to the organisation's name. */
  async refresh(): Promise<void> {
    this.me = (await api.start()).signed_in;
  }

  async signOut(because: Failure | null = null): Promise<void> {
    await api.signOut();
    this.ended = because;
    dropDrafts();
    this.me = null;
    this.go("queue");
  }
}

export const app = new App();
whenSignedOut((failure) => {
  if (app.me) void app.signOut(failure);
});
