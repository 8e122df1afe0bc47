import type { TokenScope } from "../api/generated";

export const SCOPES: Record<TokenScope, { title: string; may: string }> = {
  guard: {
    title: "Check text",
    may: "Asks whether text mentions an erased person, before it is stored. Sees no case.",
  },
  intake: {
    title: "File requests",
    may: "Puts requests in the queue, from a web form or ticket system, and follows them.",
  },
  erase: {
    title: "Erase",
    may: "Erases a person without an operator, and vouches for their identity. Holds and second approvals still apply.",
  },
};
