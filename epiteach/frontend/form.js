// A problem's form. Python does the marking, and what a student typed is only ever set as text.

/** @import {Model} from "./link.js" */
/** @import {Part} from "./boxes.js" */
import { Boxes, setText, withHtml } from "./boxes.js";
import { Link, warnIfEmpty } from "./link.js";
import {
  button,
  closeAtRestart,
  keepKeys,
  make,
  replaceStill,
  showIfJustRun,
  showTop,
  uniqueId,
} from "./page.js";
import { passSaveKey } from "./save_key.js";

/** @typedef {{about: string[], status: string, heading: string, message: string, rubric: string[]}} Verdict */
/** @typedef {{title: string, preface: string, story: string, parts: Part[], texts: Record<string, string[]>, rules: string[], moved: boolean}} Sheet */
/** @typedef {{variant: string, verdicts: Record<string, Verdict>, hints: Record<string, [number, string]>, solution: string, outcome: string, notice: string, sheet?: Sheet, error?: string}} State */

/** One part: where its answer goes, its buttons, its verdict and its hints. */
class Entry {
  /**
   * @param {Part} part
   * @param {string[]} texts for a written part, its ticks come after it
   * @param {(ask: string, more?: object) => void} send
   */
  constructor(part, texts, send) {
    const { letter, name, written } = part;
    this.name = name;
    this.hintsTaken = 0;
    /** @type {Verdict | undefined} */
    this.verdict = undefined;
    this.said = make("div", { class: "et-verdict", role: "status" });
    this.hints = make("div", { "aria-live": "polite" });
    this.ticks = written ? texts.slice(1) : [];
    const check = () => send("check", { part: name });
    const hint = () => send("hint", { part: name, count: this.hintsTaken + 1 });
    const verb = written ? "Compare" : "Check";
    this.boxes = new Boxes(part, texts);
    this.boxes.row.append(
      button(verb, check, { class: "et-main", "aria-label": `${verb} ${letter}` }),
      button("Hint", hint, { "aria-label": `Hint ${letter}` }),
    );
    this.element = this.boxes.element;
    this.element.append(this.said, this.hints);
    for (const input of this.boxes.inputs)
      input.addEventListener("keydown", (/** @type {any} */ event) => {
        if (event.key === "Enter" && !event.isComposing && !written) check();
      });
  }

  get texts() {
    return [...this.boxes.texts, ...this.ticks];
  }

  /** A verdict never stays beside an answer that it was not about. A model answer may. */
  showVerdict() {
    const { texts } = this.boxes;
    const same =
      JSON.stringify(this.verdict?.about.slice(0, texts.length)) === JSON.stringify(texts);
    const current = same || this.verdict?.status === "written";
    const {
      status = "",
      heading = "",
      message = "",
      rubric = [],
    } = (current && this.verdict) || {};
    this.said.dataset.status = status;
    if (this.said.textContent === (status && `${heading} ${message}${rubric.join("")}`)) return;
    this.said.replaceChildren(...(status ? [make("strong", {}, heading), ` ${message}`] : []));
    rubric.forEach((point, place) => {
      const tick = make("input", { type: "checkbox" });
      tick.checked = Boolean(this.ticks[place]);
      tick.addEventListener("input", () => {
        this.ticks = rubric.map((_, i) =>
          (i === place ? tick.checked : this.ticks[i]) ? "✓" : "",
        );
      });
      this.said.append(make("label", {}, tick, make("span", {}, point)));
    });
  }

  /** Right, or written and ticked off by the student. */
  get finished() {
    const points = this.verdict?.rubric.length ?? 0;
    const { status } = this.said.dataset;
    return (
      status === "correct" || (status === "written" && this.ticks.filter(Boolean).length >= points)
    );
  }
}

class View {
  /** @param {HTMLElement} el @param {Model} model */
  constructor(el, model) {
    this.el = el;
    this.root = make("section", { class: "et-live et-form" });
    this.link = new Link(model, make("div", { class: "et-cue", role: "status" }));
    this.variant = "";
    /** @type {Entry[]} */
    this.entries = [];
    this.solution = make("div", { class: "et-solution", "aria-live": "polite" });
    this.outcome = make("div", { class: "et-outcome", role: "status" });
    this.notice = make("div", { class: "et-note", role: "status" });
    const toggle = () => this.send("solution", { open: !this.solution.dataset.html });
    this.solver = button("Solution", toggle);
    /** @type {(() => void) | null} */
    this.restoreStill = null;
    this.solved = "";
    this.saving = 0;
    keepKeys(this.root);
    passSaveKey(this.root, () => this.send("save"));
    this.root.addEventListener("input", () => {
      this.showVerdicts();
      clearTimeout(this.saving);
      this.saving = setTimeout(() => this.send("save"), 400);
    });
    this.send("open");
  }

  /** @param {string} ask @param {{part?: string, count?: number, open?: boolean}} more */
  send(ask, more = {}) {
    const { variant } = this;
    const textsNow = () =>
      Object.fromEntries(this.entries.map((entry) => [entry.name, entry.texts]));
    const pressed = textsNow();
    // If a Check has to be sent again, it is still about what was in its box when it was pressed.
    const about = ask === "check" && more.part ? { [more.part]: pressed[more.part] } : {};
    const write = () => ({ ask, variant, ...more, texts: textsNow(), checked: about });
    this.link.ask(`${ask} ${more.part}`, write, (state) => this.show(state, ask));
  }

  /** @param {State} state @param {string} ask */
  show(state, ask) {
    if (state.error) return setText(this.notice, `That did not work: ${state.error}`);
    if (state.sheet && state.variant !== this.variant) this.build(state.sheet, ask);
    this.variant = state.variant;
    for (const entry of this.entries) {
      const [count, html] = state.hints[entry.name] ?? [0, ""];
      entry.hintsTaken = count;
      entry.verdict = state.verdicts[entry.name];
      withHtml(entry.hints, html);
    }
    this.solved = state.outcome;
    this.showVerdicts();
    const advice = "<p><em>Now press New numbers and try it on your own.</em></p>";
    withHtml(this.solution, state.solution && state.solution + advice);
    this.solver.setAttribute("aria-expanded", `${Boolean(state.solution)}`);
    setText(this.notice, state.notice);
  }

  showVerdicts() {
    for (const entry of this.entries) entry.showVerdict();
    const allRight = this.entries.every((entry) => entry.finished);
    setText(this.outcome, allRight ? this.solved : "");
  }

  /** @param {Sheet} sheet @param {string} ask */
  build({ title, preface, story, parts, texts, rules, moved }, ask) {
    const send = this.send.bind(this);
    this.entries = parts.map((part) => new Entry(part, texts[part.name] ?? [], send));
    const heading = make("h3", { id: uniqueId(), tabindex: "-1" }, title);
    const actions = make("div", { class: "et-row et-actions" }, this.solver);
    actions.append(button("New numbers", () => send("new")));
    if (moved) actions.append(button("First numbers", () => send("first")));
    const help = make("details", {}, make("summary", {}, "How answers are marked"));
    help.append(...rules.map((rule) => make("p", {}, rule)));
    this.root.setAttribute("aria-labelledby", heading.id);
    this.root.replaceChildren(
      heading,
      make("div", { class: "et-note" }, preface),
      withHtml(make("div", { class: "et-story" }), story),
      ...this.entries.map((entry) => entry.element),
      this.outcome,
      actions,
      this.solution,
      this.notice,
      help,
      this.link.cue,
    );
    if (this.restoreStill) {
      if (ask === "new" || ask === "first") heading.focus({ preventScroll: true });
      return showTop(this.root);
    }
    this.el.append(this.root);
    this.restoreStill = replaceStill(this.el);
    showIfJustRun(this.root);
  }
}

/** @param {{model: Model, el: HTMLElement}} widget */
function render({ model, el }) {
  const view = new View(el, model);
  const stopWarning = warnIfEmpty(el);
  return closeAtRestart(model, el, () => {
    stopWarning();
    view.link.close();
    view.restoreStill?.();
  });
}

export default { render };
