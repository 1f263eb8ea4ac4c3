// An explorer: its controls, picture and sentence. Python does all the arithmetic and drawing.

/** @import {Description} from "./controls.js" */
/** @import {Frame, Values} from "./frames.js" */
/** @import {Model} from "./link.js" */
import { Control } from "./controls.js";
import { Frames } from "./frames.js";
import { Link, warnIfEmpty } from "./link.js";
import { button, closeAtRestart, keepKeys, make, replaceStill, showIfJustRun } from "./page.js";
import { Picture } from "./picture.js";
import { passSaveKey } from "./save_key.js";

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

class View {
  /**
   * @param {HTMLElement} el
   * @param {Link} link
   * @param {{title: string, controls: Record<string, Description>, start: Values, values: Values}} opening
   */
  constructor(el, link, { title, controls, start, values }) {
    this.el = el;
    this.link = link;
    this.start = start;
    this.values = values;
    this.frames = new Frames(link, (frame, at) => this.show(frame, at));
    this.controls = Object.entries(controls).map(([name, described]) => {
      const change = (/** @type {number | string} */ value) => this.change(name, value);
      const ready = () => this.frames.caughtUp;
      return new Control(name, described, { change, touch: () => this.touch(name), ready });
    });
    this.spoken = make("div", { class: "et-spoken", role: "status" });
    this.picture = new Picture(title, {
      change: (name, value) => this.change(name, value),
      touch: (name) => this.touch(name),
      guessed: (words) => this.say(words),
    });
    this.speaking = 0;
    this.above = make("div", { class: "et-above" });
    this.sentence = make("p", { class: "et-sentence" });
    this.steps = make("div");
    this.folded = make(
      "details",
      { hidden: "" },
      make("summary", {}, "The steps, with these numbers"),
      this.steps,
    );
    this.key = make("span", { class: "et-key" }, "Dotted: where you started");
    this.guesser = button("Pin a guess", () => this.picture.nudgeGuess(), {
      "aria-description": "Then move it with the arrow keys. Reset removes it.",
      title: "Then move it with the arrow keys. Reset removes it",
    });
    this.guesser.addEventListener("keydown", (event) => {
      if (!(event.key in ARROWS)) return;
      event.preventDefault();
      this.picture.nudgeGuess(...ARROWS[event.key]);
    });
    this.presenter = button("Present", () => this.togglePresenting());
    this.presenter.hidden = !document.fullscreenEnabled;
    const buttons = make(
      "div",
      {},
      this.guesser,
      button("Reset", () => this.reset()),
      this.presenter,
    );
    this.root = make(
      "div",
      { class: "et-live et-explorer", role: "group", "aria-label": title },
      make("div", { class: "et-controls" }, ...this.controls.map((control) => control.element)),
      this.above,
      make("div", { class: "et-stage" }, this.picture.element, link.cue),
      make(
        "div",
        { class: "et-foot" },
        this.sentence,
        make("div", { class: "et-tools" }, buttons, this.key),
      ),
      this.folded,
      this.spoken,
    );
    keepKeys(this.root);
    passSaveKey(this.root);
    this.root.addEventListener("fullscreenchange", () => {
      this.presenter.textContent = document.fullscreenElement === this.root ? "Leave" : "Present";
    });
    for (const control of this.controls) control.show(values[control.name]);
    /** @type {(() => void) | null} */
    this.restoreStill = null;
    this.size = "";
    /** @type {import("./picture.js").Base | null} a new layout waits for its first frame */
    this.pending = null;
    this.watcher = new ResizeObserver(() => this.fit());
    this.fit();
  }

  /** Ask for the layout that suits the width. Within a layout, the picture is simply scaled. */
  fit() {
    // Until it has a picture it is hidden, and its width is that of whatever holds it.
    /** @type {HTMLElement | null} */
    let around = this.root.isConnected ? this.root : this.el;
    while (around && !around.clientWidth) around = this.size ? null : around.parentElement;
    const width = around?.clientWidth ?? (this.size ? 0 : 700);
    const presenting = document.fullscreenElement === this.root && innerWidth < 2.2 * innerHeight;
    const size = width < 520 ? "narrow" : width < 880 || presenting ? "middle" : "wide";
    if (!width || size === this.size) return;
    this.size = size;
    this.link.ask(
      "base",
      () => ({ ask: "base", size }),
      ({ base, error }) => {
        if (error) return this.show({ error }, this.values);
        this.pending = base;
        this.frames.size = size;
        this.frames.want(this.values);
      },
    );
  }

  /** @param {string} name @param {number | string} value */
  change(name, value) {
    if (this.values[name] !== value) this.setValues({ ...this.values, [name]: value });
  }

  /** @param {Values} values */
  setValues(values) {
    this.values = values;
    for (const control of this.controls) control.show(values[control.name]);
    if (this.frames.size) this.frames.want(values);
  }

  /**
   * Only the controls that Python set are moved, since it may not have heard of the latest drag.
   * @param {Values} values @param {string[]} names
   */
  followPython(values, names) {
    const set = Object.fromEntries(names.map((name) => [name, values[name]]));
    this.setValues(this.typed ? values : { ...this.values, ...set });
  }

  /** Whether this is the calculator, which has boxes to type in. */
  get typed() {
    return this.controls.some((control) => control.described.kind === "box");
  }

  /** @param {string} name */
  touch(name) {
    // What is typed in boxes cannot be foreseen, so nothing is sent ahead for the calculator.
    this.frames.touch(
      (!this.typed && this.controls.find((control) => control.name === name)) || null,
    );
  }

  reset() {
    for (const control of this.controls) control.pause();
    this.picture.setGuess(null);
    this.setValues(this.start);
  }

  togglePresenting() {
    if (document.fullscreenElement) document.exitFullscreen();
    else this.root.requestFullscreen();
  }

  /** @param {Frame} frame @param {Values} values */
  show(frame, values) {
    if (this.pending) this.picture.setBase(this.pending);
    this.pending = null;
    const moved = this.frames.key(values) !== this.frames.key(this.start);
    this.picture.show(frame, moved);
    this.key.style.visibility = moved && this.picture.base.ghost ? "visible" : "hidden";
    this.guesser.hidden = !this.picture.base.veils.length;
    const trouble =
      frame.refusal ?? (frame.error && `This setting could not be drawn: ${frame.error}`);
    this.root.classList.toggle("et-trouble", Boolean(trouble));
    this.sentence.textContent = trouble ?? frame.sentence ?? "";
    if (frame.controls) this.showCalculation(frame, frame.controls);
    if (this.restoreStill) return this.say(this.sentence.textContent);
    this.el.append(this.root);
    this.restoreStill = replaceStill(this.el);
    this.watcher.observe(this.root);
    showIfJustRun(this.root);
  }

  /** @param {Frame} frame @param {Record<string, Description>} described */
  showCalculation({ above = "", steps = "" }, described) {
    this.root.classList.add("et-calculator");
    this.above.innerHTML = above;
    this.steps.innerHTML = steps;
    this.folded.hidden = !steps;
    for (const control of this.frames.caughtUp ? this.controls : []) {
      control.describe(described[control.name]);
      control.show(this.values[control.name]);
    }
  }

  /** @param {string} words are read aloud once things are still, and not at every step of a drag */
  say(words) {
    clearTimeout(this.speaking);
    this.speaking = setTimeout(() => (this.spoken.textContent = words), 500);
  }

  close() {
    for (const control of this.controls) control.pause();
    this.watcher.disconnect();
    this.restoreStill?.();
  }
}

/** @param {{model: Model, el: HTMLElement}} widget */
function render({ model, el }) {
  /** @type {View | undefined} */
  let view;
  const link = new Link(model, make("div", { class: "et-cue", role: "status" }), (news) => {
    if (news.ahead) view?.frames.arrived(news);
    else view?.followPython(news.values, news.set);
  });
  link.ask(
    "open",
    () => ({ ask: "open" }),
    (opening) => (view = new View(el, link, opening)),
  );
  const stopWarning = warnIfEmpty(el);
  return closeAtRestart(model, el, () => {
    stopWarning();
    link.close();
    view?.close();
  });
}

export default { render };
