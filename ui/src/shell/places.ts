import type { Permission } from "../api/generated";
import { app, type Page } from "../lib/app.svelte";
import type { IconName } from "../parts/Icon.svelte";

interface Place {
  page: Page;
  title: string;
  icon: IconName;
  needs?: Permission;
}

/** The daily work, and from the stores on, what is set up once. */
const PLACES: Place[] = [
  { page: "queue", title: "Requests", icon: "tray" },
  { page: "reviews", title: "Reviews", icon: "check", needs: "approve" },
  { page: "holds", title: "Legal holds", icon: "padlock" },
  { page: "exceptions", title: "Exceptions", icon: "clock" },
  { page: "watch", title: "Watch", icon: "eye" },
  { page: "register", title: "Register", icon: "table" },
  { page: "audit", title: "Audit trail", icon: "trail" },
  { page: "stores", title: "Stores", icon: "store" },
  { page: "operators", title: "Operators", icon: "people" },
  { page: "tokens", title: "API tokens", icon: "key" },
  { page: "letters", title: "Letter settings", icon: "letter" },
  { page: "settings", title: "Settings", icon: "sliders" },
];

export const places = (): Place[] => PLACES.filter(({ needs }) => !needs || app.can(needs));
