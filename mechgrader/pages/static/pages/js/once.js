// A double click sends a form once.

const PAUSE_MS = 1500;
const sentAt = new WeakMap();

document.addEventListener("submit", (event) => {
  const button = event.submitter ?? event.target;
  if (event.timeStamp - (sentAt.get(button) ?? -Infinity) < PAUSE_MS) event.preventDefault();
  else sentAt.set(button, event.timeStamp);
});
