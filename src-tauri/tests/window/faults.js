// What is wrong with the screen in a theme, by WCAG 2.2 A and AA as far as axe-core can tell.
const [theme] = arguments;
document.documentElement.dataset.theme = theme;
const frame = () => new Promise(requestAnimationFrame);
// Only the colours differ between the themes.
const runOnly = theme === "dark" ? ["color-contrast"] : ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
return document.fonts.ready
  .then(frame)
  .then(frame)
  .then(() => axe.run({ runOnly, resultTypes: ["violations"], preload: false }))
  .then(({ violations }) => [
    ...violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html}: ${failureSummary}`),
    ),
    ...[...document.querySelectorAll("body, main, dialog")]
      .filter((box) => box.scrollWidth > box.clientWidth)
      .map((box) => `${box.tagName} scrolls sideways`),
  ]);
