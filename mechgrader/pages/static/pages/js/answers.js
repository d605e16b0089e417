// The answer sheet. The form works without this; here it gains readings, drafts and a safe Enter key.

import { Drafts } from "./drafts.js";
import { Field } from "./field.js";
import { refreshToken } from "./requests.js";

const form = document.querySelector("form[data-draft-url]");
const fields = [...form.querySelectorAll("[data-question]")].map((element) => new Field(element, form));
const drafts = new Drafts(form, fields);
let submitting = false;

function edited(field) {
  field.changed();
  drafts.record(field);
}

for (const [index, field] of fields.entries()) {
  for (const input of field.inputs) {
    input.addEventListener("input", () => edited(field));
    input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      event.preventDefault();
      // It stops at the last field: one Enter too many must not reach the Submit button.
      fields[index + 1]?.focus();
      drafts.save();
    });
  }
  // On a slow connection, typing can start before this script does.
  if (field.touched) edited(field);
}
drafts.restore();

form.addEventListener("submit", () => {
  refreshToken(form);
  submitting = true;
});
form.addEventListener("time-up", () => drafts.save());
addEventListener("online", () => drafts.save());
addEventListener("focus", () => drafts.exchange());
addEventListener("pagehide", () => drafts.save());
document.addEventListener("visibilitychange", () => drafts.save());
addEventListener("beforeunload", (event) => {
  if (drafts.atRisk && !submitting) event.preventDefault();
});
// A page that the Back button brings out of memory has old verdicts and an old count of attempts.
addEventListener("pageshow", (event) => {
  if (event.persisted) location.reload();
});
