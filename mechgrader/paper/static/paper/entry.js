// A sheet is typed without the mouse: Enter goes on, and Ctrl+Enter records.

const form = document.querySelector("[data-paper-entry]");
const fields = [...form.querySelectorAll("[data-typed]")];
const record = form.querySelector(".actions button");

function go(target) {
  target?.focus();
  target?.select?.();
}

form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing) return;
  const place = fields.indexOf(event.target);
  if (event.ctrlKey || event.metaKey) form.requestSubmit(record);
  else if (place >= 0) go(event.shiftKey ? fields[place - 1] : (fields[place + 1] ?? record));
  else return;
  event.preventDefault();
});

go(fields.find((field) => field.hasAttribute("aria-invalid")) ?? fields[0]);
