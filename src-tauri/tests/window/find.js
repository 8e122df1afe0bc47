// Finds a control as a user would: by its words, in the open dialog if there is one, and in the card or row that
// holds the text `near`. Exact words win over a beginning.
const [kind, words, near] = arguments;
const text = (element) => (element.ariaLabel ?? element.innerText).replace(/\s+/g, " ").trim();
const isShown = (element) => getComputedStyle(element).visibility === "visible";
const root = [...document.querySelectorAll("dialog[open]")].findLast(isShown) ?? document.body;
// What has yet to load would move the control from under the pointer.
if (root.querySelector(".loading")) return null;
const scope = near
  ? [...root.querySelectorAll("article, section, tr")].findLast((box) => box.innerText.includes(near))
  : root;
const selector = kind === "field" ? "label, :is(input, textarea)[aria-label]" : "button, summary, label.option";
const all = [...(scope?.querySelectorAll(selector) ?? [])].filter(
  (element) => !element.disabled && element.ariaDisabled !== "true",
);
const found = all.find((element) => text(element) === words) ?? all.find((element) => text(element).startsWith(words));
const control = found?.control ?? found ?? null;
control?.scrollIntoView({ block: "nearest" });
return control;
