// What is being typed outlives its page. It is kept in memory only, and goes at signing out.
// eslint-disable-next-line svelte/prefer-svelte-reactivity -- nothing is drawn from the map itself
const drafts = new Map<string, { start: string; fields: object }>();

/** The fields of the form with this name: as they were left, or as in `start` if nothing was typed. */
export function draft<T extends object>(name: string, start: T): T {
  const known = drafts.get(name);
  const wasTyped = known && JSON.stringify(known.fields) !== known.start;
  const fields = $state(wasTyped ? (known.fields as T) : structuredClone(start));
  drafts.set(name, { start: JSON.stringify(start), fields });
  return fields;
}

/** Of the forms whose names begin like this. A case's begin with its reference and a space. */
export function dropDrafts(beginning = ""): void {
  for (const name of drafts.keys()) if (name.startsWith(beginning)) drafts.delete(name);
}
