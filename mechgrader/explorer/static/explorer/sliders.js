// A slider steps through its parameter's stops and writes each in the field, which is what the form sends.

export class Slider {
  #range; #field; #stops;

  constructor(range, onMove) {
    this.#range = range;
    this.#field = range.form.elements.namedItem(range.dataset.for);
    this.#stops = JSON.parse(range.dataset.stops);
    range.max = this.#stops.length - 1;
    range.hidden = false;
    range.addEventListener("input", () => {
      this.#field.value = this.#stops[range.valueAsNumber][1];
      this.#describe();
      onMove();
    });
  }

  // Go to the stop nearest to what the server read in the field.
  follow(settings) {
    const distances = this.#stops.map(([stop]) => Math.abs(stop - settings[this.#field.name]));
    this.#range.value = distances.indexOf(Math.min(...distances));
    this.#describe();
  }

  #describe() {
    const text = this.#field.value;
    const unit = /\d$/.test(text) ? this.#range.dataset.unit : "";
    this.#range.setAttribute("aria-valuetext", `${text} ${unit}`.trim());
  }
}
