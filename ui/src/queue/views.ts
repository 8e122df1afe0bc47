import type { QueueFilter, QueueView } from "../api/generated";

/** A filter with only the given conditions, by the next duty. */
export const cases = (conditions: Partial<QueueFilter>): QueueFilter => ({
  view: "all",
  search: "",
  stage: null,
  regime: null,
  assignee: null,
  order: "duty",
  descending: false,
  offset: 0,
  limit: null,
  ...conditions,
});

export const VIEWS: { view: QueueView; title: string; tone?: "danger" | "caution" }[] = [
  { view: "open", title: "All open" },
  { view: "overdue", title: "Overdue", tone: "danger" },
  { view: "due-soon", title: "Due soon", tone: "caution" },
  { view: "mine", title: "Waiting for me" },
  { view: "others", title: "Waiting for others" },
  { view: "closed", title: "Closed" },
];
