import { untrack } from "svelte";
import { api, whenLocked } from "../api/commands";

const EVERY_MS = 1000;
const INPUT = ["keydown", "pointerdown", "pointermove", "wheel"];

/** Shows what Rust has decided: it keeps the time, and refuses every command while the window is locked. */
class Idle {
  locked = $state(false);
  #waiting: ((unlocked: boolean) => void)[] = [];

  /** Reports a person's input until the returned function is called. */
  watch = (): (() => void) => {
    let attended = false;
    const note = (event: Event): void => void (attended ||= event.isTrusted);
    for (const input of INPUT) addEventListener(input, note, { capture: true, passive: true });
    const report = (): void => {
      if (!this.locked) void api.stay(attended).then((locked) => (this.locked ||= locked));
      attended = false;
    };
    const timer = setInterval(report, EVERY_MS);
    untrack(report);
    return () => {
      clearInterval(timer);
      for (const input of INPUT) removeEventListener(input, note, { capture: true });
      this.#open(false);
    };
  };

  async lock(): Promise<void> {
    await api.lock();
    this.locked = true;
  }

  async unlock(password: string): Promise<void> {
    await api.unlock(password);
    this.#open(true);
  }

  /** Whether the same operator came back. */
  untilOpen(): Promise<boolean> {
    this.locked = true;
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  #open(unlocked: boolean): void {
    this.locked = false;
    for (const resolve of this.#waiting.splice(0)) resolve(unlocked);
  }
}

export const idle = new Idle();
whenLocked(() => idle.untilOpen());
