// Edits that the server has not confirmed. They wait in localStorage, so they outlive the tab.

export class Outbox {
  #edits = new Map();
  // False once the browser has refused to store an edit.
  durable = true;

  constructor(prefix, names) {
    this.prefix = prefix;
    for (const name of names) {
      const edit = this.#stored(name);
      if (edit) this.#edits.set(name, edit);
    }
  }

  get size() {
    return this.#edits.size;
  }

  entries() {
    return new Map(this.#edits);
  }

  has(name) {
    return this.#edits.has(name);
  }

  put(name, edit) {
    this.#edits.set(name, edit);
    try {
      localStorage.setItem(this.prefix + name, JSON.stringify(edit));
    } catch {
      this.durable = false;
    }
  }

  // Forget the edit up to `stamp`. A later one, from this tab or another, stays.
  settle(name, stamp) {
    if (this.#edits.get(name)?.stamp <= stamp) this.#edits.delete(name);
    if (this.#stored(name)?.stamp <= stamp) localStorage.removeItem(this.prefix + name);
  }

  #stored(name) {
    try {
      return JSON.parse(localStorage.getItem(this.prefix + name));
    } catch {
      return null;
    }
  }
}
