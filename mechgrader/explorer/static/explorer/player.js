// Plays the scene and the plots' cursors. The server sends each moving part's numbers, in hundredths.

const MOST_SECONDS_A_STEP = 0.1;

const at = (column, frame) => column[column.length > 1 ? frame : 0] / 100;

function place(group, { poses, points, shown }, frame) {
  if (shown) {
    group.setAttribute("display", shown[frame] ? "inline" : "none");
    if (!shown[frame]) return;
  }
  if (poses) {
    const [x, y, angle] = poses.map((column) => at(column, frame));
    group.setAttribute("transform", `translate(${x} ${y}) rotate(${angle})`);
  }
  if (points) {
    const written = points.map((column) => at(column, frame)).join(" ");
    for (const shape of group.children) shape.setAttribute("points", written);
  }
}

// Four significant digits at the largest value, and as many decimals at every other.
function formatterFor(values) {
  const largest = Math.max(...values.map(Math.abs)) || 1;
  const decimals = Math.min(Math.max(3 - Math.floor(Math.log10(largest)), 0), 12);
  const options = { minimumFractionDigits: decimals, maximumFractionDigits: decimals, useGrouping: false };
  return new Intl.NumberFormat(document.documentElement.lang, options);
}

export class Player {
  #bar; #button; #scrubber; #readout;
  #motion; #figures = []; #readouts = [];
  #progress = 0; // From 0 to 1, so that new numbers carry on from the same place.
  #frame = -1;
  #request = null;
  #outOfSight = new WeakSet();
  #watcher = new IntersectionObserver((entries) => this.#noteSight(entries), { rootMargin: "200px" });

  constructor(bar) {
    this.#bar = bar;
    [this.#button, this.#scrubber, this.#readout] = bar.children;
    this.#button.addEventListener("click", () => (this.#request === null ? this.play() : this.pause()));
    this.#scrubber.addEventListener("input", () => {
      this.#progress = this.#scrubber.valueAsNumber / (this.#motion.frames - 1);
      this.pause();
    });
    // A screen reader would read out every frame of a focused slider.
    this.#scrubber.addEventListener("focus", () => this.pause());
  }

  load(motion, drawings) {
    this.#motion = motion;
    this.#figures = Object.values(motion.figures).flat().map((parts, index) => {
      const drawing = drawings[index];
      return { drawing, parts, groups: drawing.querySelectorAll(".moving") };
    });
    this.#watcher.disconnect();
    for (const { drawing } of this.#figures) this.#watcher.observe(drawing);
    this.#readouts = motion.readouts.map((readout) => ({ ...readout, formatter: formatterFor(readout.values) }));
    this.#bar.hidden = motion.frames < 2;
    this.#scrubber.max = motion.frames - 1;
    this.#frame = -1;
    this.#draw();
  }

  play() {
    let before = null;
    const step = (now) => {
      const seconds = Math.min((now - (before ?? now)) / 1000, MOST_SECONDS_A_STEP);
      before = now;
      this.#progress = (this.#progress + seconds / this.#motion.seconds) % 1;
      this.#draw();
      this.#request = requestAnimationFrame(step);
    };
    this.#request ??= requestAnimationFrame(step);
    this.#button.textContent = this.#button.dataset.pause;
  }

  pause() {
    cancelAnimationFrame(this.#request);
    this.#request = null;
    this.#button.textContent = this.#button.dataset.play;
    this.#frame = -1;
    this.#draw();
  }

  #draw() {
    const frame = Math.round(this.#progress * (this.#motion.frames - 1));
    if (frame === this.#frame) return;
    this.#frame = frame;
    for (const { drawing, parts, groups } of this.#figures) {
      if (this.#request !== null && this.#outOfSight.has(drawing)) continue;
      parts.forEach((part, index) => place(groups[index], part, frame));
    }
    const readout = this.#readouts.find(({ values }) => values[frame] !== null);
    const number = readout?.formatter.format(readout.values[frame]).replace("-", "−");
    const words = readout ? `${readout.label}: ${number}${readout.unit}` : `${Math.round(100 * this.#progress)}%`;
    this.#scrubber.value = frame;
    this.#scrubber.setAttribute("aria-valuetext", words);
    this.#readout.textContent = words;
  }

  #noteSight(entries) {
    for (const { target, isIntersecting } of entries) this.#outOfSight[isIntersecting ? "delete" : "add"](target);
  }
}
