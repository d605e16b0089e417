// Saves the draft as it is typed. Until the server has a text, this browser keeps it too.

import { post } from "../pages/js/requests.js";

const PAUSE_MS = 500;
const RETRY_MS = 3000;

// Storage may be full or switched off. The page then warns before it is left.
function storage(use) {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export class Saver {
  #form; #field; #listener; #saved; #prefix; #key; #timer;
  #queue = Promise.resolve(true);

  // `listener` has `state(name)`, `notice(text)`, `saved()` and `restored()`.
  constructor(form, listener) {
    this.#form = form;
    this.#field = form.elements.source;
    this.#listener = listener;
    this.#saved = this.#field.defaultValue;
    this.#prefix = `unsaved:${form.dataset.saveUrl}:`;
    this.#key = this.#prefix + Math.random().toString(36).slice(2); // Each tab has its own.
  }

  get isPending() {
    return this.#field.value !== this.#saved;
  }

  typed() {
    this.#keep();
    this.#listener.state("saving");
    this.#later(PAUSE_MS);
  }

  // One request at a time, so that they cannot cross. Resolves to whether the server has the text.
  flush() {
    clearTimeout(this.#timer);
    this.#queue = this.#queue.then(() => this.#send());
    return this.#queue;
  }

  // Takes up the texts that earlier pages could not send.
  rescue() {
    const keys = storage((store) => Object.keys(store).filter((key) => key.startsWith(this.#prefix))) ?? [];
    for (const key of keys) this.#queue = this.#queue.then(() => this.#rescue(key)).catch(() => false);
  }

  async #rescue(key) {
    const stored = localStorage.getItem(key);
    const { source, revision } = JSON.parse(stored);
    if (source === this.#field.value) {
      localStorage.removeItem(key);
      if (this.isPending) this.typed();
    } else if (revision === this.#form.elements.revision.value && !this.isPending) {
      this.#field.value = source;
      this.typed();
      localStorage.removeItem(key);
      this.#listener.restored();
    } else {
      const reply = await post(this.#form, this.#form.dataset.saveUrl, { source, aside: "" });
      if (!reply.refused && localStorage.getItem(key) === stored) localStorage.removeItem(key);
      if (reply.notice) this.#listener.notice(reply.notice);
    }
  }

  async #send() {
    const { revision } = this.#form.elements;
    const source = this.#field.value;
    // After a failure the server may or may not have that text, so it is never taken as saved.
    if (this.isPending) {
      const reply = await post(this.#form, this.#form.dataset.saveUrl, { source, revision: revision.value }).catch(() => null);
      if (reply?.notice) this.#listener.notice(reply.notice);
      if (!reply || reply.refused) {
        this.#saved = null;
        this.#listener.state(reply ? "" : "failed");
        if (!reply) this.#later(RETRY_MS);
        return false;
      }
      revision.value = reply.revision;
      this.#saved = source;
      this.#listener.saved();
    }
    this.#keep();
    if (!this.isPending) this.#listener.state("saved");
    return true;
  }

  #keep() {
    const unsaved = JSON.stringify({ source: this.#field.value, revision: this.#form.elements.revision.value });
    storage((store) => (this.isPending ? store.setItem(this.#key, unsaved) : store.removeItem(this.#key)));
  }

  #later(milliseconds) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.flush(), milliseconds);
  }
}
