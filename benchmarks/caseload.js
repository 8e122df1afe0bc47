// Signs in, looks at another page, comes back and signs out. Gives the milliseconds until the rows in sight
// were drawn: from pressing "Sign in", and from pressing "Requests".
const [name, password, isEmpty] = arguments;
const frame = () => new Promise(requestAnimationFrame);
const button = (words) => [...document.querySelectorAll("button")].find((it) => it.textContent.trim() === words);
const hasQueue = () =>
  isEmpty ? document.body.textContent.includes("No requests yet") : document.querySelector("tbody .link");

async function until(isSo) {
  while (!isSo()) await frame();
  await frame();
}

async function timed(words) {
  const started = performance.now();
  button(words).click();
  await until(hasQueue);
  return performance.now() - started;
}

return (async () => {
  await until(() => button("Sign in"));
  document.querySelectorAll("input").forEach((field) => {
    field.value = field.type === "password" ? password : name;
    field.dispatchEvent(new Event("input", { bubbles: true }));
  });
  const signingIn = await timed("Sign in");
  button("Stores").click();
  await new Promise((done) => setTimeout(done, 1500));
  const comingBack = await timed("Requests");
  button("Sign out").click();
  return [signingIn, comingBack];
})();
