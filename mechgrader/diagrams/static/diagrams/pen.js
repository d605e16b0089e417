// Drawing one arrow: by a drag, by two taps, or by keys.

import { distance, heading } from "./board.js";

// In the sheet's units. Nearer to its point than this, a pointer gives no direction.
const DEAD_ZONE = 16;
// Further than this, a second tap is not meant for the arrow under way.
const REACH = 90;
const TURNS = { ArrowLeft: 1, ArrowUp: 1, ArrowRight: -1, ArrowDown: -1 };

export class Pen {
  // The arrow under way: its label and place, and a direction once it has been aimed.
  arrow = null;
  #pointer = null;
  #dots = new Map();
  // The click that ends a press on a dot is not a second tap.
  #pressed = false;

  // `editor` has label(), say(message), redraw() and add(arrow).
  constructor(element, board, editor) {
    Object.assign(this, { element, board, editor, svg: element.querySelector("svg") });
    for (const spot of board.spots) this.#addDot(spot);
    element.addEventListener("pointerdown", (event) => this.#press(event));
    element.addEventListener("pointermove", (event) => this.#move(event));
    element.addEventListener("pointerup", (event) => this.#release(event));
    element.addEventListener("pointercancel", (event) => event.pointerId === this.#pointer && this.cancel());
    element.addEventListener("click", (event) => this.#tap(event));
    element.addEventListener("keydown", (event) => this.#key(event));
    // Otherwise a press would move the focus, which cancels the arrow.
    element.addEventListener("mousedown", (event) => event.preventDefault());
    element.addEventListener("focusout", () => this.cancel());
  }

  focus() {
    this.element.querySelector("button").focus();
  }

  cancel() {
    if (!this.arrow) return;
    this.#end();
    this.editor.say("cancelled");
    this.editor.redraw();
  }

  #addDot(spot) {
    const dot = Object.assign(document.createElement("button"), { type: "button", className: "diagram-dot" });
    dot.setAttribute("aria-label", spot.words);
    dot.title = spot.words;
    dot.style.left = `${(100 * spot.x) / this.board.width}%`;
    dot.style.top = `${(100 * spot.y) / this.board.height}%`;
    // A key or a screen reader clicks without pressing.
    dot.addEventListener("click", (event) => {
      if (event.detail > 0) return;
      if (this.arrow && this.board.read(this.arrow)) this.#finish();
      else if (this.#start(spot)) this.#aim(this.board.aimed(this.arrow.label, 180), { prompt: true });
    });
    this.#dots.set(spot, this.element.appendChild(dot));
  }

  #place({ clientX, clientY }) {
    return new DOMPoint(clientX, clientY).matrixTransform(this.svg.getScreenCTM().inverse());
  }

  #start(spot) {
    this.#dots.get(spot).focus({ preventScroll: true });
    const label = this.editor.label();
    if (!label) {
      this.editor.say("choose");
      return false;
    }
    this.arrow = { label, body: spot.body, point: spot.point };
    this.#aim({});
    return true;
  }

  #aim(way, { prompt = false } = {}) {
    const { label, body, point } = this.arrow;
    this.arrow = { label, body, point, ...way };
    const glyph = this.board.read(this.arrow);
    if (glyph) this.editor.say(prompt ? "keys" : "", glyph.words);
    else this.editor.say(this.board.isTorque(label) ? "aimTorque" : "aimForce");
    this.editor.redraw();
  }

  #aimAt(place, reach) {
    const spot = this.board.spotOf(this.arrow);
    const far = distance(spot, place);
    const aimed = far >= DEAD_ZONE && far <= reach;
    this.#aim(aimed ? this.board.aimed(this.arrow.label, heading(spot, place)) : {});
    return aimed;
  }

  #end() {
    this.arrow = this.#pointer = null;
  }

  #finish() {
    const { arrow } = this;
    this.#end();
    this.editor.add(arrow);
  }

  #press(event) {
    this.#pressed = false;
    if (event.button !== 0 || !event.isPrimary || !event.target.closest(".diagram-dot")) return;
    const place = this.#place(event);
    const spot = this.board.nearestSpot(place);
    const aiming = this.arrow && this.board.spotOf(this.arrow);
    if (aiming && aiming !== spot && distance(aiming, place) <= REACH) return;
    this.#pressed = true;
    if (!this.#start(spot)) return;
    this.#pointer = event.pointerId;
    this.pressedAt = place;
    this.dragged = false;
    this.element.setPointerCapture(event.pointerId);
  }

  #move(event) {
    if (!this.arrow) return;
    const place = this.#place(event);
    if (event.pointerId === this.#pointer) {
      this.dragged ||= distance(this.pressedAt, place) >= DEAD_ZONE;
      if (this.dragged) this.#aimAt(place, Infinity);
    } else if (event.pointerType === "mouse") this.#aimAt(place, REACH);
  }

  #release(event) {
    if (event.pointerId !== this.#pointer) return;
    this.#pointer = null;
    if (this.dragged && this.#aimAt(this.#place(event), Infinity)) this.#finish();
  }

  #tap(event) {
    if (event.detail === 0 || this.#pressed || !this.arrow) return;
    if (this.#aimAt(this.#place(event), REACH)) this.#finish();
    else this.cancel();
  }

  #key(event) {
    if (!this.arrow) return;
    if (event.key === "Escape") this.cancel();
    if (!(event.key in TURNS)) return;
    event.preventDefault();
    const aimed = this.board.read(this.arrow);
    this.#aim(aimed ? this.board.turned(this.arrow, TURNS[event.key]) : this.board.aimed(this.arrow.label, 180));
  }
}
