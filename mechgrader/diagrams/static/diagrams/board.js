// What a diagram offers, and the arrows of an answer read in its terms.
// Angles are in degrees, anticlockwise from the right. The sheet's y points down.

const KEYS = ["label", "body", "point", "direction", "angle", "drawn_angle"];
// Where any angle may be drawn, a natural direction still draws the arrow in from this near.
const SNAP_DEGREES = 6;
const KEY_STEP_DEGREES = 5;

const PLAIN_ANGLE = /^\s*([-+]?\d*[.,]?\d+)\s*(?:°|deg(?:rees?)?|grad[io]|(rad(?:ians?|iant[ei])?))?\s*$/i;

const named = (items, name) => items?.find((item) => item.name === name);
const gap = (first, second) => Math.abs(((((first - second) % 360) + 540) % 360) - 180);

export function polar({ x, y }, distance, angle) {
  const turn = (angle * Math.PI) / 180;
  return { x: x + distance * Math.cos(turn), y: y - distance * Math.sin(turn) };
}

export const heading = (from, to) => ((Math.atan2(from.y - to.y, to.x - from.x) * 180) / Math.PI + 360) % 360;
export const distance = (from, to) => Math.hypot(to.x - from.x, to.y - from.y);

export function parse(text) {
  try {
    return JSON.parse(text).filter((arrow) => arrow?.constructor === Object);
  } catch {
    return [];
  }
}

// The same arrows always give the same text, so that a verdict comes back when a change is undone.
export function write(arrows) {
  return arrows.length ? JSON.stringify(arrows, KEYS) : "";
}

export class Board {
  constructor(details) {
    Object.assign(this, details);
    this.spots = this.bodies.flatMap((body) =>
      body.points.map((point) => ({
        body: body.name,
        point: point.name,
        words: `${body.label}, ${point.label}`,
        x: point.x,
        y: this.height - point.y,
      })),
    );
  }

  isTorque(label) {
    return named(this.labels, label)?.kind === "torque";
  }

  spotOf({ label, body, point }) {
    return this.spots.find((spot) => spot.body === body && (point ? spot.point === point : this.isTorque(label)));
  }

  nearestSpot(place) {
    return this.spots.reduce((best, spot) => (distance(spot, place) < distance(best, place) ? spot : best));
  }

  // How to draw and to say the arrow, or null while it is unfinished.
  read(arrow) {
    const label = named(this.labels, arrow.label);
    const spot = this.spotOf(arrow);
    const torque = this.isTorque(arrow.label);
    const way = named(torque ? this.senses : this.directions, arrow.direction);
    const angle = way?.drawn_angle ?? this.#degrees(arrow.angle ?? arrow.drawn_angle);
    if (!label || !spot || !(way || (!torque && Number.isFinite(angle)))) return null;
    const place = torque ? named(this.bodies, spot.body).label : spot.words;
    const towards = way ? way.label[0].toLowerCase() + way.label.slice(1) : `${Number(angle.toFixed(2))}°`;
    return {
      spot,
      angle: torque ? null : angle,
      clockwise: arrow.direction === "clockwise",
      symbol: this.symbols[label.name],
      words: `${label.label} (${place}): ${towards}`,
    };
  }

  // The direction, sense or angle that an arrow takes when it is aimed at `angle`.
  aimed(label, angle) {
    if (this.isTorque(label)) return { direction: gap(angle, 180) < 90 ? "anticlockwise" : "clockwise" };
    const off = (way) => gap(way.drawn_angle, angle);
    const nearest = this.directions.reduce((best, way) => (off(way) < off(best) ? way : best));
    return this.free && off(nearest) > SNAP_DEGREES ? { angle: Math.round(angle) % 360 } : { direction: nearest.name };
  }

  // The next way round from the arrow's: anticlockwise for a `step` of 1, and clockwise for -1.
  turned(arrow, step) {
    if (this.isTorque(arrow.label)) return this.aimed(arrow.label, step > 0 ? 180 : 0);
    const from = this.read(arrow).angle;
    const angles = this.directions.map((way) => way.drawn_angle);
    for (let angle = 0; this.free && angle < 360; angle += KEY_STEP_DEGREES) {
      if ("angle" in this.aimed(arrow.label, angle)) angles.push(angle);
    }
    const ahead = (angle) => (step * (angle - from) + 360) % 360 || 360;
    const next = angles.reduce((best, angle) => (ahead(angle) < ahead(best) ? angle : best));
    return this.aimed(arrow.label, next);
  }

  reversed(arrow) {
    const way = named([...this.directions, ...this.senses], arrow.direction);
    if (way) return { ...arrow, direction: way.opposite };
    const key = "angle" in arrow ? "angle" : "drawn_angle";
    return { ...arrow, [key]: Number(((this.#degrees(arrow[key]) + 540) % 360).toFixed(6)) };
  }

  #degrees(written) {
    return this.angles.find(([text]) => text === written)?.[1] ?? plainDegrees(written);
  }
}

// A number of degrees or radians. The server reads more, such as "pi/3 rad", and sends what it found.
function plainDegrees(written) {
  const match = String(written).replace("−", "-").match(PLAIN_ANGLE);
  if (!match) return NaN;
  const number = Number(match[1].replace(",", "."));
  return match[2] ? (number * 180) / Math.PI : number;
}
