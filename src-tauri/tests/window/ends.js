// Where some words under "Before" begin and end on the screen.
const [words] = arguments;
for (const passage of document.querySelectorAll(".before .passage")) {
  const nodes = document.createTreeWalker(passage, NodeFilter.SHOW_TEXT);
  while (nodes.nextNode()) {
    const at = nodes.currentNode.data.indexOf(words);
    if (at < 0) continue;
    passage.scrollIntoView({ block: "center" });
    const range = new Range();
    range.setStart(nodes.currentNode, at);
    range.setEnd(nodes.currentNode, at + words.length);
    const lines = [...range.getClientRects()];
    const point = (x, line) => [Math.round(x), Math.round(line.top + line.height / 2)];
    return [point(lines[0].left + 1, lines[0]), point(lines.at(-1).right - 1, lines.at(-1))];
  }
}
return null;
