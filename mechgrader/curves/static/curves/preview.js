// Redraws the plot as columns and units change. Without this, the form's first button does the same.

const TYPING_DELAY_MS = 400;
const PARTS = ["#messages", "#curve-plot", "#curve-notes", "#curve-table"];

const form = document.querySelector(".curve-choice");
let timer;
let latest = 0;

async function update() {
  const turn = latest;
  const page = await fetch(form.action, { method: "POST", body: new URLSearchParams(new FormData(form)) })
    .then(async (response) => ({
      url: response.url,
      document: new DOMParser().parseFromString(await response.text(), "text/html"),
    }))
    .catch(() => null);
  if (turn !== latest) return;
  const fresh = page?.document.querySelector(".curve-choice");
  // The old plot stays faded, and the server will show the new one before it is used.
  if (!fresh) return;
  for (const part of PARTS) document.querySelector(part).replaceChildren(...page.document.querySelector(part).childNodes);
  for (const name of ["shown", "x_unit", "y_unit"]) {
    if (form.elements[name] !== document.activeElement) form.elements[name].value = fresh.elements[name].value;
  }
  history.replaceState(null, "", page.url);
  // The language switch comes back to this address.
  document.querySelector(".colophon [name=next]").value = location.pathname + location.search;
  form.removeAttribute("aria-busy");
}

form.addEventListener("input", (event) => {
  latest += 1;
  form.setAttribute("aria-busy", "true");
  clearTimeout(timer);
  timer = setTimeout(update, event.target.tagName === "SELECT" ? 0 : TYPING_DELAY_MS);
});
form.addEventListener("submit", () => {
  latest += 1;
  clearTimeout(timer);
});
