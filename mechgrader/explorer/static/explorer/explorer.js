// Keeps the explorer's page in step with its form.

import { patch } from "./patch.js";
import { Player } from "./player.js";
import { Slider } from "./sliders.js";

// The first simulation after an installation has to be compiled.
const TIMEOUT_MS = 60_000;
// The address waits until a slider rests, since Safari refuses more than a few changes of it a second.
// So do the plots that are out of sight.
const REST_MS = 150;

const byId = (id) => document.getElementById(id);
const explorer = byId("explorer");
const form = byId("controls");
const player = new Player(byId("player"));
const sliders = [...form.querySelectorAll("[data-stops]")].map((range) => new Slider(range, () => refresh({ hurried: true })));
let busy = false;
let outdated = false;
let inHurry = false;
let restTimer;
let motion = JSON.parse(explorer.dataset.motion);

// One request at a time, always for the newest numbers: so replies cannot cross, or queue up during a drag.
async function refresh({ hurried = false } = {}) {
  outdated = true;
  inHurry = hurried;
  if (busy) return;
  busy = true;
  explorer.setAttribute("aria-busy", "true");
  while (outdated) {
    outdated = false;
    const skipped = inHurry ? plotsOutOfSight() : [];
    await ask(formQuery(skipped)).then((reply) => show(reply, skipped)).catch(showFailure);
  }
  busy = false;
  explorer.removeAttribute("aria-busy");
}

function plotsOutOfSight() {
  const inSight = (figure) => {
    const { top, bottom } = figure.getBoundingClientRect();
    return bottom > 0 && top < innerHeight;
  };
  const groups = [...explorer.querySelectorAll("[data-plot]")];
  return groups.filter((group) => ![...group.children].some(inSight)).map((group) => group.dataset.plot);
}

function formQuery(skipped) {
  const query = new URLSearchParams(new FormData(form));
  if (byId("explained").open) query.set("with-statement", "");
  for (const name of skipped) query.append("skip-plot", name);
  return query;
}

async function ask(query) {
  const response = await fetch(`${form.dataset.updateUrl}?${query}`, { signal: AbortSignal.timeout(TIMEOUT_MS) });
  const refused = response.redirected || response.status === 403;
  if (refused || !response.ok) throw Object.assign(new Error(response.statusText), { refused });
  return response.json();
}

function show(reply, skipped) {
  const { elements } = form;
  if (reply.study === elements["study-of"].value && reply.study !== elements["study-was"].value) {
    byId("study_fields").innerHTML = reply.studyFields;
  }
  if (outdated && !reply.motion) return; // A drag has already passed these impossible numbers.
  for (const [id, markup] of Object.entries(reply.parts)) patch(byId(id), markup);
  markInvalid(reply.invalid);
  if (!reply.motion) return;
  animate(reply.motion);
  if (!outdated) followFields();
  clearTimeout(restTimer);
  restTimer = setTimeout(settle, REST_MS, reply.query, skipped);
}

// By the last good query, since the form may hold impossible numbers by now.
async function settle(query, skipped) {
  if (busy) {
    restTimer = setTimeout(settle, REST_MS, query, skipped);
    return;
  }
  setAddress(query);
  if (!skipped.length) return;
  const shown = motion;
  const reply = await ask(query).catch(showFailure);
  if (!reply?.motion || motion !== shown) return;
  for (const id of ["plots", "left_out"]) patch(byId(id), reply.parts[id]);
  animate(reply.motion);
}

function animate(latest) {
  motion = { ...latest, figures: { ...motion.figures, ...latest.figures } };
  player.load(motion, explorer.querySelectorAll("svg.scene, svg.plot"));
}

function followFields() {
  for (const slider of sliders) slider.follow(motion.settings);
}

function markInvalid(names) {
  for (const field of form.querySelectorAll(".control [name]")) {
    for (const [attribute, value] of [["aria-invalid", "true"], ["aria-describedby", "problem"]]) {
      if (names.includes(field.name)) field.setAttribute(attribute, value);
      else field.removeAttribute(attribute);
    }
  }
}

function showFailure(error) {
  const words = error.refused ? form.dataset.refused : form.dataset.offline;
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

animate(motion);
followFields();
const stillness = matchMedia("(prefers-reduced-motion: reduce)");
stillness.addEventListener("change", () => stillness.matches && player.pause());
if (stillness.matches) player.pause();
else player.play();
