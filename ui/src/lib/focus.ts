/** An attachment that moves the keyboard to a newly shown element. */
export function takeFocus(element: HTMLElement): void {
  element.focus({ preventScroll: true });
}

/** Whether a key was pressed by itself, outside any field or dialog, and so may be a shortcut. */
export function isShortcut(event: KeyboardEvent): boolean {
  const typing = event.target instanceof Element && event.target.closest("input, textarea, select, dialog");
  return !(typing || event.ctrlKey || event.metaKey || event.altKey || event.repeat);
}
