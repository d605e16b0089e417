// The arrows over the server's drawing of the bodies, to the measures of exercises/figures/free_body.py.

import { polar } from "./board.js";

const HEAD_LENGTH = 12;
const HANDLE_RADIUS = 9;

function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export const icon = (d) => shape("svg", { class: "icon", viewBox: "0 0 16 16", "aria-hidden": true }, shape("path", { d }));

const path = (points) => `M${points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}`;
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

// `back` is the direction from the tip along the shaft.
function headed(shaft, tip, back) {
  const barbs = [tip, polar(tip, HEAD_LENGTH, back - 18), polar(tip, HEAD_LENGTH, back + 18)];
  return [shape("path", { class: "shaft", d: path(shaft) }), shape("path", { d: `${path(barbs)}Z` })];
}

function curled(centre, radius, [start, end]) {
  const sense = Math.sign(end - start);
  const head = (sense * HEAD_LENGTH * 180) / Math.PI / radius;
  const steps = Array.from({ length: 41 }, (_, step) => start + ((end - 0.8 * head - start) * step) / 40);
  const shaft = steps.map((angle) => polar(centre, radius, angle));
  return headed(shaft, polar(centre, radius, end), end - head / 2 - 90 * sense);
}

export class Picture {
  constructor(svg, board) {
    this.board = board;
    this.layer = svg.appendChild(shape("g", { class: "diagram-layer accent" }));
  }

  // `glyphs` come from Board.read. `aim` is the arrow under way, if there is one.
  show(glyphs, aim) {
    const earlier = new Map();
    const draw = (glyph, state) => {
      const slot = `${glyph.spot.words}/${glyph.angle === null ? "" : (Math.round(glyph.angle) + 360) % 360}`;
      const crowd = earlier.get(slot) ?? 0;
      earlier.set(slot, crowd + 1);
      return this.#arrow(glyph, crowd * this.board.measures.step, state);
    };
    const parts = glyphs.map((glyph) => draw(glyph, aim ? "faded" : ""));
    if (aim) parts.push(this.#compass(aim));
    if (aim?.glyph) parts.push(draw(aim.glyph, ""));
    this.layer.replaceChildren(...parts);
  }

  #arrow({ spot, angle, clockwise, symbol }, further, state) {
    const { length, radius, sweep } = this.board.measures;
    if (angle === null) {
      const parts = curled(spot, radius + further, clockwise ? [sweep[1], sweep[0]] : sweep);
      return shape("g", { class: `arrow ${state}` }, ...parts, this.#symbol(polar(spot, radius + further, -90), symbol));
    }
    const tail = polar(spot, further / 2, angle + 90);
    const tip = polar(tail, length, angle);
    const parts = headed([tail, polar(tip, -0.8 * HEAD_LENGTH, angle)], tip, angle + 180);
    const middle = polar(polar(spot, further, angle + 90), length + 16, angle);
    return shape("g", { class: `arrow ${state}` }, ...parts, this.#symbol(middle, symbol));
  }

  #symbol(middle, runs) {
    const size = this.board.measures.symbol;
    const spans = runs.map(({ text, italic, subscript }, index) =>
      shape(
        "tspan",
        {
          "font-style": italic ? "italic" : "normal",
          "font-size": subscript ? 0.74 * size : size,
          dy: subscript && !runs[index - 1]?.subscript ? 0.22 * size : 0,
        },
        text,
      ),
    );
    const x = clamp(middle.x, size / 2, this.board.width - size / 2);
    const y = clamp(middle.y + 0.3 * size, size, this.board.height - 6);
    return shape("text", { class: "halo", x, y }, ...spans);
  }

  // The ways that the arrow can go from its point.
  #compass({ spot, torque }) {
    const { length } = this.board.measures;
    const angles = torque ? [180, 0] : this.board.directions.map((way) => way.drawn_angle);
    const parts = angles.flatMap((angle) => {
      const end = polar(spot, length, angle);
      const handle = shape("circle", { class: "paper", cx: end.x, cy: end.y, r: torque ? 19 : HANDLE_RADIUS });
      if (torque) return [handle, shape("g", { class: "sense" }, ...curled(end, 11, angle ? [-50, 220] : [230, -40]))];
      return [shape("path", { class: "ray", d: path([spot, end]) }), handle];
    });
    return shape("g", { class: "compass" }, ...parts);
  }
}
