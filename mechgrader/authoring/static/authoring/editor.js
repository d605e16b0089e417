// Keeps the line numbers, the error and the preview in step with the text.

import { refreshToken } from "../pages/js/requests.js";
import { Saver } from "./saving.js";

// The first simulation after an installation has to be compiled.
const TIMEOUT_MS = 60_000;

const byId = (id) => document.getElementById(id);
const form = byId("editor");
const { source, seed, language } = form.elements;
const numbers = byId("line-numbers");
let busy = false;
let outdated = false;
let shownFault = null;
let submitting = false;

const saver = new Saver(form, {
  state(name) {
    for (const part of byId("save-state").children) part.hidden = part.dataset.state !== name;
  },
  notice: (text) => Object.assign(byId("save-notice"), { textContent: text, hidden: false }),
  saved: refresh,
  restored: fit,
});

function fit() {
  const lines = source.value.split("\n", Number(source.dataset.mostRows));
  source.rows = lines.length + 2;
  source.cols = Math.min(Math.max(...lines.map((line) => line.length)), Number(source.dataset.mostColumns)) + 4;
  while (numbers.children.length > lines.length) numbers.lastChild.remove();
  for (let number = numbers.children.length + 1; number <= lines.length; number++) {
    numbers.append(Object.assign(document.createElement("span"), { id: `line-${number}`, textContent: number }));
  }
}

// One request at a time, always for the newest text.
async function refresh() {
  outdated = true;
  if (busy) return;
  busy = true;
  byId("preview").setAttribute("aria-busy", "true");
  while (outdated) {
    outdated = false;
    const query = new URLSearchParams({ seed: seed.value, language: language.value });
    await fetch(`${form.dataset.previewUrl}?${query}`, { signal: AbortSignal.timeout(TIMEOUT_MS) })
      .then((response) => response.json())
      .then(show)
      .catch(() => {}); // The next save says so if the server is away.
    history.replaceState(null, "", `?${query}`);
  }
  busy = false;
  byId("preview").removeAttribute("aria-busy");
}

function show(reply) {
  byId("exercise-title").textContent = reply.title;
  byId("exercise-state").innerHTML = reply.state;
  // Only on a change, or a screen reader would repeat it after every word typed.
  if (reply.fault !== shownFault) byId("fault").innerHTML = shownFault = reply.fault;
  numbers.querySelector(".faulty")?.classList.remove("faulty");
  byId(`line-${reply.line}`)?.classList.add("faulty");
  byId("outdated").hidden = reply.preview !== null;
  if (reply.preview !== null) byId("preview").innerHTML = reply.preview;
}

function goToLine(number) {
  const start = source.value.split("\n", number - 1).reduce((sum, line) => sum + line.length + 1, 0);
  source.setSelectionRange(start, start);
  source.focus({ preventScroll: true });
  byId(`line-${number}`)?.scrollIntoView({ block: "nearest" });
  numbers.parentElement.scrollLeft = 0;
}

source.addEventListener("input", () => {
  fit();
  saver.typed();
});
seed.addEventListener("input", refresh);
language.addEventListener("change", refresh);
byId("show").hidden = true;
byId("other-numbers").hidden = false;
byId("other-numbers").addEventListener("click", () => {
  seed.value = /^\d+$/.test(seed.value) ? BigInt(seed.value) + 1n : 1;
  refresh();
});

byId("fault").addEventListener("click", (event) => {
  const link = event.target.closest("[data-line]");
  if (!link) return;
  event.preventDefault();
  goToLine(Number(link.dataset.line));
});

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (!(await saver.flush())) return;
  if (event.submitter?.value !== "audit") return refresh();
  submitting = true;
  refreshToken(form);
  form.append(Object.assign(document.createElement("input"), { type: "hidden", name: "action", value: "audit" }));
  form.submit();
});

document.addEventListener("keydown", (event) => {
  if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  saver.flush();
});

// The other tabs of the page must find the text saved.
document.querySelector(".tabs").addEventListener("click", async (event) => {
  const link = event.target.closest("a");
  if (!link || !saver.isPending) return;
  event.preventDefault();
  if (await saver.flush()) location.assign(link.href);
});

document.addEventListener("visibilitychange", () => document.hidden && saver.isPending && saver.flush());
addEventListener("beforeunload", (event) => {
  if (!saver.isPending || submitting) return;
  saver.flush();
  event.preventDefault();
});

saver.rescue();
const wanted = location.hash.match(/^#line-(\d+)$/);
if (wanted) goToLine(Number(wanted[1]));
