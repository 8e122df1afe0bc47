import type { QueueRow } from "../api/generated";
import { urgency } from "../lib/deadline";

export interface View {
  title: string;
  holds: (row: QueueRow, now: number) => boolean;
  tone?: "danger" | "caution";
}

const isOpen = (row: QueueRow): boolean => row.stage !== "closed";

export const OPEN: View = { title: "All open", holds: isOpen };

export const VIEWS: View[] = [
  OPEN,
  { title: "Overdue", tone: "danger", holds: (row, now) => isOpen(row) && urgency(row.due_at, now) === "overdue" },
  {
    title: "Due soon",
    tone: "caution",
    holds: (row, now) => isOpen(row) && urgency(row.due_at, now) === "soon",
  },
  { title: "Waiting for me", holds: (row) => isOpen(row) && row.is_mine },
  { title: "Waiting for others", holds: (row) => isOpen(row) && !row.is_mine },
  { title: "Closed", holds: (row) => !isOpen(row) },
];
