import type { Failure } from "./generated";

export function asFailure(thrown: unknown): Failure {
  if (typeof thrown === "object" && thrown !== null && "code" in thrown && "message" in thrown) {
    return { code: String(thrown.code), message: String(thrown.message) };
  }
  return { code: "window", message: `The window could not do that: ${String(thrown)}` };
}
