// The editor of a free-body diagram. The answer is the JSON text of its arrows, in one hidden input.

import { Board, parse, write } from "./board.js";
import { Pen } from "./pen.js";
import { icon, Picture } from "./picture.js";
import { Rows } from "./rows.js";

const ICONS = { reverse: "M2.5 5h11L11 2.5M13.5 11h-11L5 13.5", remove: "M3.5 3.5l9 9m0-9l-9 9" };

const create = (tag, properties) => Object.assign(document.createElement(tag), properties);
const takesPlaceOf = (arrow, other) => arrow?.label === other.label && arrow?.body === other.body;

class Editor {
  constructor(field) {
    this.input = field.querySelector("[data-answer]");
    this.element = field.querySelector(".diagram-editor");
    this.words = this.element.dataset;
    this.status = this.element.querySelector(".diagram-status");
    this.list = this.element.querySelector(".diagram-arrows");
    this.board = new Board(JSON.parse(field.querySelector("script[type='application/json']").textContent));
    const drawing = this.element.querySelector(".diagram-board");
    this.picture = new Picture(drawing.querySelector("svg"), this.board);
    this.pen = new Pen(drawing, this.board, this);
    this.rows = new Rows(field.querySelector(".diagram-form"), this.board, (arrows) => this.#store(arrows));

    this.fault = field.querySelector(".diagram-fault");
    if (this.fault) this.list.after(this.fault);
    field.querySelector(".diagram-drawn").remove();
    this.element.hidden = false;
    if (this.rows.touched) this.#store(this.rows.arrows);
    this.#load();

    this.input.addEventListener("replaced", () => {
      this.fault?.remove();
      this.#load();
    });
    this.element.addEventListener("change", () => this.say(""));
    // Enter in an input would send the whole sheet.
    field.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !event.target.matches("input")) return;
      event.preventDefault();
      if (event.target.type === "radio") {
        event.target.click();
        this.pen.focus();
      }
    });
  }

  label() {
    return this.element.querySelector("input:checked")?.value;
  }

  say(message, arrowWords = "") {
    const text = [arrowWords && `${arrowWords}.`, this.words[message]].filter(Boolean).join(" ");
    if (this.status.textContent !== text) this.status.textContent = text;
    this.status.classList.toggle("urgent", ["choose", "full"].includes(message));
  }

  // A body has each label once, so drawing it again moves it.
  add(arrow) {
    const index = this.arrows.findIndex((other) => takesPlaceOf(arrow, other));
    if (index < 0 && this.arrows.length >= this.board.most) {
      this.say("full");
      this.redraw();
      return;
    }
    this.#change(index < 0 ? [...this.arrows, arrow] : this.arrows.with(index, arrow));
    this.say("drawn", this.board.read(arrow).words);
  }

  redraw() {
    const { arrow } = this.pen;
    const kept = this.arrows.filter((other) => !takesPlaceOf(arrow, other));
    const aim = arrow && {
      spot: this.board.spotOf(arrow),
      torque: this.board.isTorque(arrow.label),
      glyph: this.board.read(arrow),
    };
    this.picture.show(kept.map((other) => this.board.read(other)).filter(Boolean), aim);
  }

  #load() {
    this.arrows = this.rows.arrows = parse(this.input.value).slice(0, this.board.most);
    this.#show();
  }

  #change(arrows) {
    this.rows.arrows = arrows;
    this.#store(arrows);
  }

  #store(arrows) {
    this.arrows = arrows;
    this.fault?.remove();
    this.input.value = write(arrows);
    this.input.dispatchEvent(new Event("input", { bubbles: true }));
    this.#show();
  }

  #show() {
    this.redraw();
    this.list.replaceChildren(...this.arrows.map((arrow, index) => this.#item(arrow, index)));
  }

  #item(arrow, index) {
    const words = this.board.read(arrow)?.words;
    const button = (action, act) => {
      const element = create("button", { type: "button", className: action, title: this.words[action] });
      element.append(icon(ICONS[action]));
      element.setAttribute("aria-label", `${this.words[action]}: ${words ?? index + 1}`);
      element.addEventListener("click", () => {
        act();
        const row = this.list.children[index] ?? this.list.lastElementChild;
        (row?.querySelector(`.${action}`) ?? this.pen).focus();
      });
      return element;
    };
    const reverse = button("reverse", () => {
      this.#change(this.arrows.with(index, this.board.reversed(arrow)));
      this.say("drawn", this.board.read(this.arrows[index]).words);
    });
    const remove = button("remove", () => {
      this.#change(this.arrows.toSpliced(index, 1));
      this.say("removed", words);
    });
    const line = create("div");
    line.append(create("span", { textContent: words ?? this.words.unfinished }), ...(words ? [reverse] : []), remove);
    const item = create("li");
    item.append(line);
    return item;
  }
}

for (const field of document.querySelectorAll("[data-diagram]")) new Editor(field);
