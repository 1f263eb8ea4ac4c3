// Homework in a browser. It picks the same numbers as the notebook, and marks nothing.

/** @import {Part} from "./boxes.js" */
/** @import {Unit} from "./doubts.js" */
import { Boxes, setText, withHtml } from "./boxes.js";
import { doubtAboutLength, doubtAboutNumber, doubtAboutWords } from "./doubts.js";
import { readFile, writeFile } from "./handed_in.js";
import { button, make } from "./page.js";
import { byId, download, recall, remember, storedKeys } from "./standalone.js";

/** @typedef {Part & {units: Unit[], limits: boolean}} Asked */
/** @typedef {{heading: string, variants: {story: string, parts: Asked[]}[]}} Problem */
/** @type {{version: number, assignment: string, name: string, title: string, longestAnswer: number, folds: Record<string, string>, problems: Problem[]}} */
const homework = JSON.parse(byId("homework").textContent);
const LAST_ID = `epiteach/homework/${homework.assignment}`;
const NOT_SAVED =
  "This browser is not saving your work. Download your answers before you close the page.";

/** Work under an earlier ID that the browser would not store. @type {Map<string, Record<string, string[]>>} */
const unsaved = new Map();
let isSaved = true;
let student = "";
/** @type {{part: Asked, boxes: Boxes, said: HTMLElement}[]} */
let entries = [];

/** As `clean_id` in records.py. @param {string} text */
function cleanId(text) {
  const folded = [...text.normalize("NFKC")].map((x) => homework.folds[x] ?? x.toLowerCase());
  const seen = folded.join("").replace(/[\p{C}\p{Z}]/gu, "");
  return seen === "..." ? "" : [...seen.replace(/^#+/, "")].slice(0, 100).join("");
}

/** As `pick` in records.py. @param {string} who @param {Problem} problem @param {number} place */
async function variantFor(who, { variants }, place) {
  const text = new TextEncoder().encode(`${homework.assignment}/${place + 1}/${who}`);
  const digest = new DataView(await crypto.subtle.digest("SHA-256", text));
  return variants[Number(digest.getBigUint64(0) % BigInt(variants.length))];
}

/** @param {string} who @returns {Record<string, string[]>} */
function savedWork(who) {
  return recall(`${LAST_ID}/${who}`)?.answers ?? {};
}

/** @param {Record<string, string[]>} changed is laid over what any other tab has saved */
function save(changed) {
  const answers = { ...savedWork(student), ...(isSaved ? changed : answersNow()) };
  sayIfSaved(remember(`${LAST_ID}/${student}`, { version: homework.version, answers }));
}

/** @param {boolean} worked */
function sayIfSaved(worked) {
  isSaved = worked;
  setText(byId("unsaved"), isSaved ? "" : NOT_SAVED);
  byId("saved").hidden = !isSaved;
}

/** @param {Record<string, string[]>} answers @returns {string} such as "3 answers", or "" for none */
function countOf(answers) {
  const count = Object.values(answers).filter((texts) => !isBlank(texts)).length;
  return count ? `${count} ${count === 1 ? "answer" : "answers"}` : "";
}

function answersNow() {
  return Object.fromEntries(entries.map(({ part, boxes }) => [part.name, boxes.texts]));
}

/** @param {string[]} texts */
function isBlank(texts) {
  return !texts.some((text) => text.trim());
}

/** @param {Asked} part @param {string[]} texts */
function doubtAbout({ options, written, rows, columns = [], units, limits }, texts) {
  if (options || isBlank(texts)) return "";
  if (written)
    return doubtAboutLength(texts[0], homework.longestAnswer) || doubtAboutWords(texts[0]);
  for (const [place, text] of texts.entries()) {
    const doubt = text.trim()
      ? doubtAboutNumber(text, units[place], limits)
      : "This cell is empty.";
    const row = rows?.[Math.floor(place / columns.length)];
    if (doubt) return rows ? `${row}, ${columns[place % columns.length]}: ${doubt}` : doubt;
  }
  return "";
}

/** @param {HTMLElement} [typing] the part in hand, which is not nagged in mid-word */
function review(typing) {
  /** @type {string[][]} */
  const [blank, doubtful] = [[], []];
  for (const { part, boxes, said } of entries) {
    const doubt = doubtAbout(part, boxes.texts);
    const isTooLong = part.written && doubtAboutLength(boxes.texts[0], homework.longestAnswer);
    if (!doubt || isTooLong || boxes.element !== typing)
      setText(said, doubt && `Check this. ${doubt}`);
    if (isBlank(boxes.texts)) blank.push(part.name);
    if (doubt) doubtful.push(part.name);
  }
  const lines = [
    `${student} has answered ${entries.length - blank.length} of ${entries.length} parts.`,
  ];
  if (blank.length) lines.push(`Not answered: ${blank.join(", ")}.`);
  if (doubtful.length) lines.push(`Worth another look: ${doubtful.join(", ")}.`);
  setText(byId("summary"), lines.join(" "));
  byId("summary").className = lines.length > 1 ? "et-doubt" : "";
}

/** @param {string} who @param {Record<string, string[]>} answers */
async function show(who, answers = savedWork(who)) {
  const chosen = await Promise.all(homework.problems.map((x, place) => variantFor(who, x, place)));
  [student, entries, byId("student").value] = [who, [], who];
  const sections = chosen.map(({ story, parts }, place) => {
    const section = make("section", {}, make("h2", {}, homework.problems[place].heading));
    section.append(withHtml(make("div", { class: "et-story" }), story));
    for (const part of parts) {
      const boxes = new Boxes(part, answers[part.name] ?? []);
      const said = make("div", { class: "et-doubt", role: "status" });
      boxes.element.append(said);
      boxes.element.addEventListener("input", () => {
        save({ [part.name]: boxes.texts });
        review(boxes.element);
        if (byId("downloaded").textContent)
          setText(byId("downloaded"), "You have changed an answer since. Download them again.");
      });
      boxes.element.addEventListener("focusout", ({ relatedTarget }) => {
        // A warning that appeared under a pressed mouse button would move its target.
        if (!boxes.element.contains(/** @type {Node} */ (relatedTarget))) setTimeout(review, 200);
      });
      entries.push({ part, boxes, said });
      section.append(boxes.element);
    }
    return section;
  });
  byId("problems").replaceChildren(...sections);
  byId("finish").hidden = false;
  setText(byId("downloaded"), "");
  const whose = `These are the numbers for ${who}. Check that ID now: any other has other numbers.`;
  setText(byId("notice"), whose);
  sayIfSaved(remember(LAST_ID, who));
  review();
}

/** Show another ID's questions, and say what became of the answers that were here. @param {string} who */
async function changeTo(who) {
  const [before, answers] = [student, answersNow()];
  if (isSaved) unsaved.delete(before);
  else unsaved.set(before, answers);
  await show(who, unsaved.get(who));
  if (unsaved.has(who)) save(answersNow());
  if (!countOf(answers)) return;
  const kept =
    `Your work under ${before} (${countOf(answers)}) is kept, but it is for other numbers. ` +
    `If ${before} was a typing mistake, work the answers again here.`;
  const back = button(`Go back to ${before}`, () => changeTo(before));
  byId("notice").append(make("p", {}, kept, " ", back));
}

/** Work under another ID may be a mistyped ID's, or a classmate's, so each is asked about. */
function removeWork() {
  if (!confirm(`Remove the ID ${student} and its answers from this browser? Download them first.`))
    return;
  remember(`${LAST_ID}/${student}`, null);
  remember(LAST_ID, null);
  for (const key of storedKeys(`${LAST_ID}/`)) {
    const other = key.slice(LAST_ID.length + 1);
    const count = countOf(savedWork(other));
    const question =
      `This browser also has ${count} under the ID ${other}. ` +
      "Remove that work too? Choose Cancel if it is someone else's.";
    if (!count || confirm(question)) remember(key, null);
  }
  location.reload();
}

/** @param {File} file */
async function load(file) {
  const work = readFile(await file.slice(0, 1e6).text());
  const who = cleanId(work?.student ?? "");
  const refuse = (/** @type {string} */ why) => setText(byId("notice"), `${file.name} ${why}`);
  if (!work || !who) return refuse("was not made by the “Download my answers” button.");
  if (work.assignment !== homework.assignment) return refuse("holds another homework's answers.");
  const here = who === student ? answersNow() : savedWork(who);
  const lost = Object.keys(here).filter(
    (label) => !isBlank(here[label]) && `${here[label]}` !== `${work.answers[label]}`,
  );
  if (lost.length && !confirm(`This replaces what you have here for ${lost.join(", ")}. Go on?`))
    return;
  await show(who, work.answers);
  save(answersNow());
}

function handIn() {
  const name = `${homework.name}-${student}`.replace(/[^\p{L}\p{N}._-]+/gu, "-") + ".html";
  const work = { ...homework, student, answers: answersNow() };
  download(name, writeFile(homework.title, work), "text/html");
  review();
  setText(byId("downloaded"), `Now hand in ${name}, from your Downloads folder.`);
}

function start() {
  if (!crypto.subtle)
    return setText(byId("notice"), "Download this page, and open the downloaded file.");
  const changeId = () => {
    const who = cleanId(byId("student").value);
    if (!who) setText(byId("notice"), "Type your student ID first.");
    else if (who !== student) changeTo(who);
  };
  byId("student").addEventListener("change", changeId);
  byId("who").addEventListener("submit", (/** @type {Event} */ event) => {
    event.preventDefault();
    changeId();
  });
  byId("load").addEventListener("click", () => byId("file").click());
  byId("file").addEventListener("change", async () => {
    if (byId("file").files.length) await load(byId("file").files[0]);
    byId("file").value = "";
  });
  byId("download").addEventListener("click", handIn);
  byId("forget").addEventListener("click", removeWork);
  addEventListener("storage", ({ key, newValue }) => {
    if (key !== `${LAST_ID}/${student}`) return;
    if (newValue === null)
      location.reload(); // it was removed in another tab
    else show(student);
  });
  if (typeof recall(LAST_ID) === "string") show(recall(LAST_ID));
}

start();
