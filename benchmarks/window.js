// Runs in the window. The first argument names one of the measures at the end, and the rest are given to it.
const [measure, ...given] = arguments;
const frame = () => new Promise(requestAnimationFrame);
const pause = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));
const button = (words) => [...document.querySelectorAll("button")].find((it) => it.textContent.trim() === words);
const firstCase = () => document.querySelector("tbody .link");
const hasQueue = () => firstCase() || document.querySelector("main")?.textContent.includes("No requests yet");
const hasFindings = () => document.querySelector("[aria-label=Findings] article");

async function until(isSo) {
  while (!isSo()) await frame();
  await frame();
}

// The milliseconds from a click until the frame after the one that shows its result.
async function timed(control, isShown) {
  const started = performance.now();
  control.click();
  await until(isShown);
  return performance.now() - started;
}

async function signIn(name, password) {
  await until(() => button("Sign in"));
  document.querySelectorAll("input").forEach((field) => {
    field.value = field.type === "password" ? password : name;
    field.dispatchEvent(new Event("input", { bubbles: true }));
  });
  return timed(button("Sign in"), hasQueue);
}

async function queue(name, password) {
  const signingIn = await signIn(name, password);
  button("Stores").click();
  await pause(1500);
  const comingBack = await timed(button("Requests"), hasQueue);
  button("Sign out").click();
  return [signingIn, comingBack];
}

// From the queue and back to it, once the plan has been added up too.
async function manifest() {
  await pause(500);
  const opening = await timed(firstCase(), hasFindings);
  await until(() => !document.querySelector("main").textContent.includes("Adding up"));
  await timed(button("Requests"), hasQueue);
  return opening;
}

// The times of going to and fro between two pages while the case is scanned, and as often afterwards.
async function scanning() {
  const toAndFro = async () => {
    button("Stores").click();
    await pause(300);
    return timed(button("Requests"), hasQueue);
  };
  const [job] = document.querySelector("tbody").textContent.match(/ER-\d{4}-\d{4}/);
  const isScanning = async () => (await window.__TAURI_INTERNALS__.invoke("progress", { job })) !== null;
  await timed(firstCase(), hasFindings);
  await until(() => !document.querySelector("main").textContent.includes("Adding up"));
  await timed(button("Scan again"), () => button("Stop"));
  const [during, after] = [[], []];
  while (await isScanning()) during.push(await toAndFro());
  await pause(2000);
  while (after.length < during.length) after.push(await toAndFro());
  return [during, after];
}

return { signIn, queue, manifest, scanning }[measure](...given);
