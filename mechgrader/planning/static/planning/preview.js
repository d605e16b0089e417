// The preview's sheet reads each answer back as the students' does, and saves no draft.

import { Field } from "../pages/js/field.js";

const form = document.querySelector("form[data-reading-url]");

for (const element of form.querySelectorAll("[data-question]")) {
  const field = new Field(element, form);
  for (const input of field.inputs) input.addEventListener("input", () => field.changed());
}
