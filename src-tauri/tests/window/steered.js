// Where the text in tests/awkward.rs has become more than text.
document.querySelectorAll("details").forEach((details) => (details.open = true));
const faults = [...document.querySelectorAll("body script, img[src=x], bdi kbd, h1 kbd")].map(({ outerHTML }) => outerHTML);
if ("planted" in window) faults.push("a script ran");

// Its right-to-left override lasts to the end of the nearest box that keeps text apart.
const keepsApart = (box) => {
  const { display, unicodeBidi } = getComputedStyle(box);
  return !["inline", "contents"].includes(display) || /isolate|plaintext/.test(unicodeBidi);
};
const nodes = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
while (nodes.nextNode()) {
  if (!nodes.currentNode.data.includes("\u202e")) continue;
  let box = nodes.currentNode.parentElement;
  while (!keepsApart(box)) box = box.parentElement;
  const turned = box.innerText.match(/\u202e(END|Halvorsen)(?!\u2069|\u202c)[^\S\n]*\S.*/);
  if (turned) faults.push(`turned around in ${box.tagName}: ${turned[0].slice(1)}`);
}
return faults;
