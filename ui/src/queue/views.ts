import type { QueueView } from "../api/generated";

export const VIEWS: { view: QueueView; title: string; tone?: "danger" | "caution" }[] = [
  { view: "open", title: "All open" },
  { view: "overdue", title: "Overdue", tone: "danger" },
  { view: "due-soon", title: "Due soon", tone: "caution" },
  { view: "mine", title: "Waiting for me" },
  { view: "others", title: "Waiting for others" },
  { view: "closed", title: "Closed" },
];
