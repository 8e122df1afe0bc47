import { app } from "../lib/app.svelte";
import { idle } from "../lib/idle.svelte";
import { jobs } from "../lib/jobs.svelte";
import { theme } from "../lib/theme.svelte";
import { places } from "./places";

export interface Command {
  title: string;
  /** Pressed with Ctrl, or with ⌘ on a Mac. */
  key?: string;
  run: () => void;
}

const isMac = navigator.userAgent.includes("Macintosh");

export const shortcut = (key: string): string => (isMac ? "⌘" : "Ctrl+") + key.toUpperCase();

export const isPressed = (key: string | undefined, event: KeyboardEvent): boolean =>
  (isMac ? event.metaKey : event.ctrlKey) && !event.altKey && !event.shiftKey && event.key.toLowerCase() === key;

/** What this operator can do from anywhere. */
export function commands(): Command[] {
  const handling: Command[] = [
    { title: "New request", key: "n", run: () => app.go("new") },
    { title: "Import requests", key: "i", run: () => app.go("import") },
  ];
  return [
    ...(app.can("handle") ? handling : []),
    ...places().map(({ page, title }, index) => ({
      title: `Go to ${title}`,
      key: index < 9 ? `${index + 1}` : undefined,
      run: () => app.go(page),
    })),
    { title: `${theme.isDark ? "Light" : "Dark"} theme`, run: () => theme.toggle() },
    ...(app.me?.practice ? [] : [{ title: "Lock now", key: "l", run: () => idle.lock() }]),
    ...(jobs.size === 0 ? [{ title: app.me?.practice ? "Leave practice" : "Sign out", run: () => app.signOut() }] : []),
  ];
}
