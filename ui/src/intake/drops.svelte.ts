/** How often files were dropped on the window, so that the import page can look for new ones. */
export const drops = $state({ count: 0 });
