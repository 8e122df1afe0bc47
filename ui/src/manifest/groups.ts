import type { GroupFilter, Piece } from "../api/generated";

export const PAGE = 20;

/** A filter with only the given conditions. */
export const only = (conditions: Partial<GroupFilter>): GroupFilter => ({
  ids: [],
  kind: null,
  store: null,
  layer: null,
  undecided: false,
  for_review: false,
  containing: null,
  ...conditions,
});

/** A piece of a change, with where it starts in the text before. `after` is null where the text stays. */
export interface Span {
  start: number;
  before: string;
  after: string | null;
}

export function toSpans(change: Piece[]): Span[] {
  let end = 0;
  return change.map((piece) => {
    const { before, after } = "kept" in piece ? { before: piece.kept, after: null } : piece.replaced;
    const start = end;
    end += before.length;
    return { start, before, after };
  });
}

/** The text that is selected within an element, and where it starts in that element's text. */
export function selectionIn(element: HTMLElement): { start: number; text: string } | null {
  const selection = getSelection();
  const range = selection?.rangeCount ? selection.getRangeAt(0).cloneRange() : null;
  if (!range || !element.contains(range.startContainer)) return null;
  if (!element.contains(range.endContainer)) range.setEnd(element, element.childNodes.length);
  const lead = document.createRange();
  lead.setStart(element, 0);
  lead.setEnd(range.startContainer, range.startOffset);
  const whole = range.toString();
  const text = whole.trim();
  return text ? { start: lead.toString().length + whole.indexOf(text), text } : null;
}
