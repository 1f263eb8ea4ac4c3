// A part's prompt and the boxes for its answer, for the practice form and the homework page.

import { make, uniqueId } from "./page.js";

/**
 * A choice has `options`, a table has `rows` and `columns`, and a number has a `unit`.
 * @typedef {object} Part
 * @property {string} name
 * @property {string} letter
 * @property {string} prompt
 * @property {string[]} [options]
 * @property {string[]} [rows]
 * @property {string[]} [columns]
 * @property {string} [unit]
 * @property {string} [example]
 * @property {boolean} [written]
 */

/** @param {HTMLElement} element @param {string} html from the problem's author, by way of Python */
export function withHtml(element, html) {
  if (element.dataset.html !== html) element.innerHTML = element.dataset.html = html;
  return element;
}

/** @param {HTMLElement} element @param {string} text is left alone if it is there, or it would be read out again */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** @param {Record<string, string>} attributes */
function box(attributes) {
  return make("input", { type: "text", autocomplete: "off", spellcheck: "false", ...attributes });
}

export class Boxes {
  /** @param {Part} part @param {string[]} texts */
  constructor(part, texts) {
    const { letter, options, rows, columns = [], unit = "", example = "", written } = part;
    const id = uniqueId();
    const prompt = [make("strong", {}, letter), " ", withHtml(make("span"), part.prompt)];
    const group = (/** @type {Node[]} */ inside, attributes = {}) =>
      make("fieldset", attributes, make("legend", {}, ...prompt), ...inside);
    /** Buttons can go here, beside a single box. */
    this.row = make("div", { class: "et-row" });
    this.element = make("div", { class: "et-part" });
    if (options) {
      const radios = options.map((option) => {
        const radio = make("input", { type: "radio", name: id, value: option[0] });
        return make("label", {}, radio, make("span", {}, option));
      });
      this.element.append(group(radios, { role: "radiogroup" }));
    } else if (rows) {
      const head = columns.map((x) => make("th", { scope: "col" }, x));
      const body = rows.map((title) => {
        const cells = columns.map((x) => make("td", {}, box({ "aria-label": `${title}, ${x}` })));
        return make("tr", {}, make("th", { scope: "row" }, title), ...cells);
      });
      this.element.append(group([make("table", {}, make("tr", {}, make("td"), ...head), ...body)]));
    } else if (written) {
      const area = make("textarea", { id, rows: "3" });
      this.element.append(make("label", { for: id }, ...prompt), area);
    } else {
      this.element.append(make("label", { for: id }, ...prompt));
      this.row.append(box({ id, placeholder: example, "aria-describedby": `${id}unit` }));
      this.row.append(make("span", { id: `${id}unit`, class: "et-unit" }, unit));
    }
    this.element.append(this.row);
    this.inputs = /** @type {HTMLInputElement[]} */ ([
      ...this.element.querySelectorAll("input, textarea"),
    ]);
    this.inputs.forEach((input, place) => {
      if (options) input.checked = input.value === texts[0];
      else input.value = texts[place] ?? "";
    });
  }

  /** What each box holds. A choice is its letter. */
  get texts() {
    if (this.inputs[0].type !== "radio") return this.inputs.map((input) => input.value);
    return [this.inputs.find((input) => input.checked)?.value ?? ""];
  }
}
