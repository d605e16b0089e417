// Keeps the explorer's page in step with its form.

import { patch } from "./patch.js";
import { Player } from "./player.js";
import { Slider } from "./sliders.js";

// The first simulation after an installation has to be compiled.
const TIMEOUT_MS = 60_000;
// Safari refuses more than a few changes of address a second.
const ADDRESS_DELAY_MS = 150;

const byId = (id) => document.getElementById(id);
const explorer = byId("explorer");
const form = byId("controls");
const player = new Player(byId("player"));
const sliders = [...form.querySelectorAll("[data-stops]")].map((range) => new Slider(range, refresh));
let busy = false;
let outdated = false;
let addressTimer;

// One request at a time, always for the newest numbers: so replies cannot cross, or queue up during a drag.
async function refresh() {
  outdated = true;
  if (busy) return;
  busy = true;
  explorer.setAttribute("aria-busy", "true");
  while (outdated) {
    outdated = false;
    try {
      show(await ask());
    } catch (error) {
      showFailure(error.refused ? form.dataset.refused : form.dataset.offline);
    }
  }
  busy = false;
  explorer.removeAttribute("aria-busy");
}

async function ask() {
  const query = new URLSearchParams(new FormData(form));
  if (byId("explained").open) query.set("with-statement", "");
  const response = await fetch(`${form.dataset.updateUrl}?${query}`, { signal: AbortSignal.timeout(TIMEOUT_MS) });
  const refused = response.redirected || response.status === 403;
  if (refused || !response.ok) throw Object.assign(new Error(response.statusText), { refused });
  return response.json();
}

function show(reply) {
  const { elements } = form;
  if (reply.study === elements["study-of"].value && reply.study !== elements["study-was"].value) {
    byId("study_fields").innerHTML = reply.studyFields;
  }
  if (outdated && !reply.motion) return; // A drag has already passed these impossible numbers.
  for (const [id, markup] of Object.entries(reply.parts)) patch(byId(id), markup);
  markInvalid(reply.invalid);
  if (!reply.motion) return;
  animate(reply.motion);
  clearTimeout(addressTimer);
  addressTimer = setTimeout(setAddress, ADDRESS_DELAY_MS, reply.query);
}

function animate(motion) {
  player.load(motion, explorer.querySelectorAll("svg.scene, svg.plot"));
  if (!outdated) for (const slider of sliders) slider.follow(motion.settings);
}

function markInvalid(names) {
  for (const field of form.querySelectorAll(".control [name]")) {
    for (const [attribute, value] of [["aria-invalid", "true"], ["aria-describedby", "problem"]]) {
      if (names.includes(field.name)) field.setAttribute(attribute, value);
      else field.removeAttribute(attribute);
    }
  }
}

function showFailure(words) {
  byId("problem").replaceChildren(Object.assign(document.createElement("p"), { className: "notice error", textContent: words }));
}

function setAddress(query) {
  const address = location.pathname + (query ? `?${query}` : "");
  history.replaceState(null, "", address);
  // Changing language comes back to this address.
  document.querySelector(".colophon [name=next]").value = address;
}

form.addEventListener("change", (event) => event.target.name && refresh());
form.addEventListener("submit", (event) => {
  event.preventDefault();
  refresh();
});
byId("explained").addEventListener("toggle", (event) => event.target.open && refresh());

animate(JSON.parse(explorer.dataset.motion));
const stillness = matchMedia("(prefers-reduced-motion: reduce)");
stillness.addEventListener("change", () => stillness.matches && player.pause());
if (stillness.matches) player.pause();
else player.play();
