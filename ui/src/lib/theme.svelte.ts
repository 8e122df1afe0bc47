import { MediaQuery } from "svelte/reactivity";

const KEY = "theme";
const systemIsDark = new MediaQuery("prefers-color-scheme: dark");

/** Follows the system until the user chooses otherwise. */
class Theme {
  #chosen = $state(localStorage.getItem(KEY));

  get isDark(): boolean {
    return this.#chosen === null ? systemIsDark.current : this.#chosen === "dark";
  }

  toggle(): void {
    const dark = !this.isDark;
    this.#chosen = dark === systemIsDark.current ? null : dark ? "dark" : "light";
    if (this.#chosen === null) localStorage.removeItem(KEY);
    else localStorage.setItem(KEY, this.#chosen);
  }
}

export const theme = new Theme();
