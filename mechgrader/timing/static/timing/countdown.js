// Shows the time left on the server's clock. The server ends the sitting; this only follows it.

const TICK_MS = 200;
const ASK_EVERY_MS = 30_000;
const ASK_AT_ZERO_MS = 1500;
const TIMEOUT_MS = 10_000;

const bar = document.querySelector("[data-clock-url]");
const timer = bar.querySelector("[role=timer]");
const warnings = [...bar.querySelectorAll("[data-warning]")];
const sheet = document.querySelector("form[data-draft-url]");

// The device's clock may be wrong, and performance.now() stops while it sleeps: only the difference is kept.
const loadedMs = performance.now() - (performance.getEntriesByType("navigation")[0]?.responseStart ?? 0);
let deadline = Date.now() - loadedMs + Number(bar.dataset.end) - Number(bar.dataset.now);
let askedAt = performance.now();
let lastTick = Date.now();
let asking = false;
let over = false;

function spelled(seconds) {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const two = (number) => String(number).padStart(2, "0");
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(seconds % 60)}`;
}

// Extra time may have been granted, or the device's clock may have been set.
async function ask() {
  if (asking) return;
  asking = true;
  try {
    const response = await fetch(bar.dataset.clockUrl, { signal: AbortSignal.timeout(TIMEOUT_MS) });
    const clock = await response.json();
    if (!clock.running) {
      clearInterval(ticking);
      location.reload();
      return;
    }
    deadline = Date.now() + clock.end - clock.now;
  } catch {
    // Offline or signed out: count on, and ask again later.
  }
  askedAt = performance.now();
  asking = false;
}

function tick() {
  const jumped = Math.abs(Date.now() - lastTick) > 5000;
  lastTick = Date.now();
  const seconds = Math.max(Math.ceil((deadline - Date.now()) / 1000), 0);
  if (timer.textContent !== spelled(seconds)) timer.textContent = spelled(seconds);
  // A screen reader speaks these few warnings, and not every second.
  const due = warnings.findLast((warning) => seconds <= Number(warning.dataset.warning));
  for (const warning of warnings) if (warning.hidden === (warning === due)) warning.hidden = warning !== due;
  if (over !== (seconds === 0)) {
    over = seconds === 0;
    if (sheet) sheet.inert = over;
    if (over) sheet?.dispatchEvent(new Event("time-up"));
  }
  if (jumped || performance.now() - askedAt > (over ? ASK_AT_ZERO_MS : ASK_EVERY_MS)) ask();
}

for (const part of bar.querySelectorAll("[data-part]")) part.hidden = part.dataset.part === "end";
const ticking = setInterval(tick, TICK_MS);
tick();
addEventListener("focus", ask);
addEventListener("online", ask);
