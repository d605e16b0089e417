// The plain form, kept in step with the drawing. It has a row for each arrow, and one to spare.

const WAYS = ["direction", "angle", "drawn_angle"];

const controlsOf = (row) => [...row.querySelectorAll("[data-column]")];

function arrowOf(row) {
  const { place, ...values } = Object.fromEntries(controlsOf(row).map((control) => [control.dataset.column, control.value.trim()]));
  const [body, point] = place.split(".");
  return Object.fromEntries(Object.entries({ ...values, body, point }).filter(([, value]) => value));
}

function isChanged(control) {
  return control.value !== (control.defaultValue ?? control.querySelector("[selected]")?.value ?? "");
}

export class Rows {
  constructor(element, board, changed) {
    Object.assign(this, { element, board, pattern: element.querySelector(".diagram-row").cloneNode(true) });
    // On a slow connection, the form can be used before this script starts.
    this.touched = controlsOf(element).some(isChanged);
    // With no names, the rows are not sent: the answer's own input says it all.
    for (const control of [...element.querySelectorAll("[name]"), ...controlsOf(this.pattern)]) control.removeAttribute("name");
    element.addEventListener("input", ({ target }) => {
      const row = target.closest(".diagram-row");
      if (WAYS.includes(target.dataset.column)) {
        for (const other of controlsOf(row)) if (other !== target && WAYS.includes(other.dataset.column)) other.value = "";
      }
      if (row === this.#rows.at(-1)) this.#addRow({});
      changed(this.arrows);
    });
  }

  get #rows() {
    return [...this.element.querySelectorAll(".diagram-row")];
  }

  get arrows() {
    return this.#rows.map(arrowOf).filter((arrow) => Object.keys(arrow).length > 0);
  }

  set arrows(arrows) {
    for (const row of this.#rows) row.remove();
    for (const arrow of [...arrows, {}]) this.#addRow(arrow);
  }

  #addRow(arrow) {
    const count = this.#rows.length;
    if (count >= this.board.most) return;
    const row = this.pattern.cloneNode(true);
    const spot = this.board.spotOf(arrow);
    const values = { ...arrow, place: spot && `${spot.body}.${spot.point}` };
    row.querySelector("[data-number]").textContent = count + 1;
    for (const control of controlsOf(row)) {
      const { column } = control.dataset;
      control.value = values[column] ?? "";
      if (control.type === "text") control.parentElement.hidden = !control.value && !(this.board.free && column === "angle");
    }
    this.element.append(row);
  }
}
