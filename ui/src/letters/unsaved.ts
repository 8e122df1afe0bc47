/** Edits to templates, by letter and language, which outlive a look at another template or page. */
export const unsaved = new Map<string, string>();
