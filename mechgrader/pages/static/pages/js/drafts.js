// Saves each edit with the time it was typed. The server keeps the latest text of each field.

import { Outbox } from "./outbox.js";
import { post } from "./requests.js";

const SAVE_DELAY_MS = 600;
const RETRY_DELAY_MS = 4000;

export class Drafts {
  #timer;
  #sending = 0;
  #failure = null;

  constructor(form, fields) {
    this.form = form;
    this.fields = new Map(fields.map((field) => [field.name, field]));
    this.outbox = new Outbox(`draft:${form.dataset.owner}:${form.dataset.draftUrl}:`, this.fields.keys());
    // Stamps follow the server's clock, so that those from two devices can be compared.
    const received = performance.timeOrigin + (performance.getEntriesByType("navigation")[0]?.responseStart ?? 0);
    this.clockOffset = Number(form.dataset.now) - received;
  }

  // Put back what an earlier visit typed and could not save.
  restore() {
    for (const [name, edit] of this.outbox.entries()) {
      const field = this.fields.get(name);
      if (edit.stamp > field.stamp) Object.assign(field, edit);
      else this.outbox.settle(name, edit.stamp);
    }
    this.save();
  }

  record(field) {
    field.stamp = Math.max(Math.floor(Date.now() + this.clockOffset), field.stamp + 1);
    this.outbox.put(field.name, { text: field.text, stamp: field.stamp });
    this.#show(this.#failure ?? "saving");
    this.#saveAfter(SAVE_DELAY_MS);
  }

  get atRisk() {
    return this.outbox.size > 0 && !this.outbox.durable;
  }

  save() {
    if (this.outbox.size > 0) this.exchange();
  }

  // Send the edits, if any, and take what was typed in other tabs or on other devices.
  async exchange() {
    clearTimeout(this.#timer);
    const sent = this.outbox.entries();
    const values = [...sent].flatMap(([name, { text, stamp }]) => [[`answer-${name}`, text], [`stamp-${name}`, stamp]]);
    const turn = ++this.#sending;
    try {
      const saved = await post(this.form, this.form.dataset.draftUrl, values);
      for (const [name, { stamp }] of sent) this.outbox.settle(name, stamp);
      this.#adopt(saved);
      this.#failure = null;
      if (sent.size > 0) this.#show(this.outbox.size ? "saving" : "saved");
    } catch (error) {
      if (turn !== this.#sending || this.outbox.size === 0) return;
      this.#failure = [403, 404].includes(error.status) ? "signed-out" : "offline";
      this.#show(this.#failure);
      this.#saveAfter(RETRY_DELAY_MS);
    }
  }

  // Show what was typed more recently elsewhere, so that "saved" is true of what is on the screen.
  #adopt(saved) {
    for (const [name, edit] of Object.entries(saved)) {
      const field = this.fields.get(name);
      if (this.outbox.has(name)) continue;
      if (edit.stamp > field.stamp) Object.assign(field, edit);
    }
  }

  #saveAfter(delay) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.save(), delay);
  }

  #show(state) {
    for (const line of this.form.querySelectorAll("[data-state]")) line.hidden = line.dataset.state !== state;
    this.form.querySelector(".save-state").classList.toggle("unsaved", state === this.#failure);
  }
}
