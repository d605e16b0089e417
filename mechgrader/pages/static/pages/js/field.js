// One question's field: its text, how that text is read, and the verdict that belongs to it.

import { post } from "./requests.js";

const READING_DELAY_MS = 250;
const CONTROLS = "input, select, textarea, button, summary";

export class Field {
  #timer;

  constructor(element, form) {
    this.element = element;
    this.form = form;
    this.name = element.dataset.question;
    this.stamp = Number(element.dataset.stamp);
    // A diagram or a curve keeps its text in one input, and fires "input" there when it changes.
    const holder = element.querySelector("input[data-answer]");
    this.inputs = holder ? [holder] : [...element.querySelectorAll("input:not([type=hidden])")];
    this.isChoice = this.inputs[0].type === "radio";
    this.reading = element.querySelector(".reading");
    this.verdict = element.querySelector("[data-marked-text]");
  }

  get text() {
    return (this.isChoice ? this.inputs.find((input) => input.checked) : this.inputs[0])?.value ?? "";
  }

  set text(text) {
    if (text === this.text) return;
    if (this.isChoice) for (const input of this.inputs) input.checked = input.value === text;
    else this.inputs[0].value = text;
    this.inputs[0].dispatchEvent(new Event("replaced"));
    this.changed();
  }

  // True if the text is not the one that the server put in the page.
  get touched() {
    return this.inputs.some((input) =>
      this.isChoice ? input.checked !== input.defaultChecked : input.value !== input.defaultValue,
    );
  }

  focus() {
    const controls = [...this.element.querySelectorAll(CONTROLS)].filter((control) => control.offsetParent);
    (controls.find((control) => control.checked) ?? controls[0])?.focus();
  }

  changed() {
    if (this.verdict) {
      this.verdict.hidden = this.text !== this.verdict.dataset.markedText;
      this.#describe();
    }
    if (!this.reading) return;
    if (!this.text) this.reading.textContent = "";
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#read(), READING_DELAY_MS);
  }

  // A screen reader speaks what aria-describedby names even when it is hidden.
  #describe() {
    const [input] = this.inputs;
    const described = input.type === "text" ? input : (input.closest("fieldset") ?? input);
    const ids = (described.getAttribute("aria-describedby") ?? "").split(" ").filter((id) => id && id !== this.verdict.id);
    if (!this.verdict.hidden) ids.push(this.verdict.id);
    described.setAttribute("aria-describedby", ids.join(" "));
  }

  async #read() {
    const text = this.text;
    // With no reply there is no reading, which is better than the reading of an older text.
    const reply = await post(this.form, this.form.dataset.readingUrl, { question: this.name, text }).catch(() => ({
      readable: true,
      text: "",
    }));
    if (text !== this.text) return;
    this.reading.textContent = reply.text;
    this.reading.classList.toggle("unreadable", !reply.readable);
    this.inputs[0].setAttribute("aria-invalid", String(!reply.readable));
  }
}
