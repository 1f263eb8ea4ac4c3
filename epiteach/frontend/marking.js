// The instructor marks one written part for the class. What a student wrote is only ever set as text.

import { setText, withHtml } from "./boxes.js";
import { make } from "./page.js";
import { byId, download, recall, remember } from "./standalone.js";

/** @typedef {{points: number, ticks: boolean[], note: string, time: number}} Mark */
/** @typedef {{code: string, student: string, words: string, variant: number, others: Record<string, string[]>}} Answer */
/** @typedef {{story: string, prompt: string, model: string, rubric: string[], others: string[][]}} Variant */
/** @type {{saved: {assignment: string, part: string, marks: Record<string, Mark>}, points: number, answers: Answer[], variants: Variant[]}} */
const { saved, points: most, answers, variants } = JSON.parse(byId("marking").textContent);
const [STORE, FILE] = [
  `epiteach/marks/${saved.assignment}/${saved.part}`,
  `marks-${saved.part}.json`,
];
/** @type {Record<string, string>} */
const SIGNS = { correct: "✓", "follow-through": "✓", wrong: "✗", unclear: "?" };

const marks = { ...saved.marks };
let [place, touched, unsaved] = [0, false, false];

/** Take in what this browser has kept, from an earlier sitting or another tab. */
function catchUp() {
  for (const [code, mark] of Object.entries(recall(STORE)?.marks ?? {}))
    if (mark.time > (marks[code]?.time ?? 0)) [marks[code], unsaved] = [mark, true];
}

/** @returns {HTMLInputElement[]} */
function tickBoxes() {
  return [...byId("rubric").querySelectorAll("input")];
}

function showCount() {
  const done = answers.filter(({ code }) => marks[code]).length;
  setText(byId("count"), `${done} of ${answers.length} marked`);
  Object.assign(byId("progress"), { max: answers.length || 1, value: done });
  const next = `Press S to save them as ${FILE}, for grading to read.`;
  if (unsaved) setText(byId("notice"), done === answers.length ? `All are marked. ${next}` : "");
}

function show() {
  const { code, student, words, variant, others } = answers[place];
  const [asked, mark] = [variants[variant], marks[code]];
  const state = mark ? `given ${mark.points}` : "not marked yet";
  setText(byId("whose"), `Answer ${place + 1}, by ${student}: ${state}`);
  withHtml(byId("prompt"), asked.prompt);
  withHtml(byId("story"), asked.story);
  setText(byId("words"), words);
  setText(byId("model"), asked.model);
  const rubric = asked.rubric.map((point, i) => {
    const tick = Object.assign(make("input", { type: "checkbox" }), { checked: mark?.ticks[i] });
    return make("label", {}, make("kbd", {}, `${i + 1}`), tick, make("span", {}, point));
  });
  byId("rubric").replaceChildren(...rubric);
  const rows = asked.others.map(([label, prompt, right]) => {
    const [theirs, status] = others[label];
    const question = make("td", {});
    withHtml(question, prompt);
    question.prepend(make("strong", {}, `${label}. `));
    const cells = [`${theirs || "Blank"} ${SIGNS[status] ?? ""}`, right];
    return make("tr", {}, question, ...cells.map((text) => make("td", {}, text)));
  });
  byId("others").replaceChildren(...rows);
  byId("others").parentElement.hidden = !rows.length;
  [byId("points").value, byId("note").value, touched] = [
    mark?.points ?? "",
    mark?.note ?? "",
    false,
  ];
  showCount();
}

/** @param {(ticked: boolean, place: number) => boolean} change */
function tick(change) {
  const boxes = tickBoxes();
  boxes.forEach((box, i) => (box.checked = change(box.checked, i)));
  const share = boxes.filter((box) => box.checked).length / boxes.length;
  byId("points").value = Math.min(most, Number((most * share).toFixed(4)));
  touched = true;
}

/** @returns {boolean} whether there was a mark to give. No key press by itself gives a zero. */
function give() {
  const typed = byId("points").value.trim().replace(",", ".");
  const points = typed ? Number(typed) : NaN;
  if (!(points >= 0 && points <= most + 0.005)) {
    const range = `Type points from 0 to ${Number(most.toFixed(2))}`;
    setText(byId("notice"), `${range}, or tick the rubric. Press 0 if it meets none of it.`);
    return false;
  }
  const ticks = tickBoxes().map((box) => box.checked);
  catchUp();
  marks[answers[place].code] = { points, ticks, note: byId("note").value, time: Date.now() };
  unsaved = true;
  showCount();
  if (!remember(STORE, { version: 1, marks }))
    setText(byId("notice"), "This browser keeps nothing. Save before you close the page.");
  return true;
}

/** What has been ticked or typed is kept on leaving. @param {() => number} to */
function go(to) {
  if (touched && !give()) return;
  place = Math.max(0, Math.min(answers.length - 1, to()));
  show();
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
}

function nextUnmarked() {
  const waiting = [...answers.keys()].filter((i) => !marks[answers[i].code]);
  return waiting.find((i) => i > place) ?? waiting[0] ?? place;
}

function save() {
  if (touched && !give()) return;
  show();
  download(FILE, JSON.stringify({ ...saved, marks }, null, 1), "application/json");
  unsaved = false;
  const next = "into the folder that holds this page, and grade again.";
  setText(byId("notice"), `Move ${FILE} from your Downloads folder ${next}`);
}

/** @type {Record<string, () => void>} */
const KEYS = {
  enter: () => ((touched = true), go(nextUnmarked)),
  arrowright: () => go(() => place + 1),
  arrowleft: () => go(() => place - 1),
  u: () => go(nextUnmarked),
  a: () => tick(() => true),
  0: () => tick(() => false),
  p: () => byId("points").select(),
  c: () => byId("note").focus(),
  s: save,
};
for (const number of [1, 2, 3, 4, 5, 6, 7, 8, 9])
  KEYS[number] = () => number <= tickBoxes().length && tick((on, i) => on !== (i + 1 === number));

/** @param {KeyboardEvent} event */
function pressed(event) {
  const [key, target] = [event.key.toLowerCase(), /** @type {HTMLElement} */ (event.target)];
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  if (key === "escape") return target.blur();
  const taken = key === "enter" ? "button, a" : "input[type=text]";
  if (!Object.hasOwn(KEYS, key) || target.matches(taken)) return;
  event.preventDefault();
  KEYS[key]();
}

catchUp();
byId("card").hidden = !answers.length;
showCount();
if (answers.length) {
  place = marks[answers[0].code] ? nextUnmarked() : 0;
  show();
  const buttons = { back: "arrowleft", on: "arrowright", waiting: "u", give: "enter", save: "s" };
  for (const [id, key] of Object.entries(buttons)) byId(id).addEventListener("click", KEYS[key]);
  byId("rubric").addEventListener("input", () => tick((on) => on));
  byId("card").addEventListener("input", () => (touched = true));
  addEventListener("keydown", pressed);
  addEventListener("beforeunload", (event) => (unsaved || touched) && event.preventDefault());
}
