// Entries that the marker is sure to refuse, or to find in a unit of the wrong kind.
// This is no marker. It knows a few simple shapes, and says nothing of any other entry.

/** @typedef {{kind: string, label: string, scale: number, time: string | null}} Unit */

const NUMBER = String.raw`(?:\d+(?:\.\d+)?|\.\d+)`;
const ONE_NUMBER = new RegExp(`^-?${NUMBER} ?%?$`);
const TWO_LIMITS = new RegExp(`^(${NUMBER}) to (${NUMBER})$`);
// How the words for numbers begin, as in "third", "fifteen" and "twice".
const NUMBER_STEMS =
  "zero nil null none nought one uni tw thr thir four fort fif fiv six seven eigh nin ten eleven " +
  "hundred thousand million billion half halv quarter doubl tripl trebl quad dozen";
const NUMBER_WORD = new RegExp(`\\b(?:${NUMBER_STEMS.replaceAll(" ", "|")})`);

// One value or two limits, then a unit and nothing else: "The rate is 105 cases per 1,000 people".
const LEAD = "(?:(?:the )?(?:answer|rate|risk|ratio|rate ratio|risk ratio|i?rr|it) ?(?:is|=|:) ?)?";
const VALUE = String.raw`-?\d+(?:[.,]\d+)*|-?\.\d+`;
const PEOPLE = "people|persons?|patients|participants|workers|children|women|men|population";
const TIME = "(?:day|week|month|year|yr)s?";
const PERSON_TIME = `(?:person[ -]?${TIME}|pyr?s?)`;
const PER = String.raw`(?:(?:cases|deaths|events) )?(?:per |/ ?)(?:1[0, ]*0 ?)`;
const SHAPES = {
  percentage: "%|per ?cent",
  time: `${TIME}|${PERSON_TIME}`,
  people: `${PEOPLE}|cases|deaths`,
  perPeople: `${PER}(?:${PEOPLE})`,
  perPersonTime: `${PER}?${PERSON_TIME}`,
};
const VALUE_AND_UNIT = new RegExp(
  `^${LEAD}(?:about )?(?<value>${VALUE})(?: to (?:${VALUE}))? ?(?:` +
    Object.entries(SHAPES)
      .map(([name, pattern]) => `(?<${name}>${pattern})`)
      .join("|") +
    String.raw`)\.?$`,
);

/** @param {string} typed @param {Unit} unit @param {boolean} isInterval */
export function doubtAboutNumber(typed, unit, isInterval) {
  const text = typed.normalize("NFKC").toLowerCase().trim().replace(/\s+/g, " ");
  return aboutTyping(text) || aboutShape(text, unit, isInterval) || aboutUnit(text, unit);
}

/** @param {string} text */
function aboutTyping(text) {
  if (!/\p{N}/u.test(text) && !NUMBER_WORD.test(text)) return "There is no number here.";
  const unlabelled = text.replace(/^\w{1,3}\) /, ""); // as in "b) 2.5"
  if (unlabelled.split(/[([{]/).length !== unlabelled.split(/[)\]}]/).length)
    return "A bracket is not closed, or not opened.";
  if (/^\d+\.\d{1,2}\.\d+$/.test(text)) return "That has two decimal points.";
  if (/^[\d., ()+*/^-]*\d ?[+*/^]$/.test(text)) return "That sum is not finished.";
  return "";
}

/** @param {string} text @param {Unit} unit @param {boolean} isInterval */
function aboutShape(text, unit, isInterval) {
  const limits = TWO_LIMITS.exec(text)?.slice(1).map(Number);
  if (isInterval && ONE_NUMBER.test(text)) return "Give both limits, like 1.2 to 3.4.";
  // "3 to 1" and "1 to 4" can be odds.
  if (!isInterval && limits && limits[0] < limits[1] && !limits.includes(1))
    return "That is two numbers. Give just one.";
  if (unit.kind === "count" && /^\d+\.(\d?[1-9])$/.test(text)) return "A count is a whole number.";
  const values = limits ?? (ONE_NUMBER.test(text) ? [parseFloat(text)] : []);
  const isProportion = unit.kind === "proportion" && unit.scale === 1 && !text.includes("%");
  // Just over 1 can be within the marker's tolerance, or be an upper limit.
  if (isProportion && values.length && Math.min(...values) > 1.05)
    return "That is over 100%. If you mean a percentage, write it like 25%.";
  return "";
}

/** @param {string} text @param {Unit} unit */
function aboutUnit(text, unit) {
  const typed = VALUE_AND_UNIT.exec(text)?.groups;
  if (!typed) return "";
  const write = `Write it ${unit.label}.`;
  if (unit.kind === "rate") {
    if (typed.percentage) return `A rate is not a percentage. ${write}`;
    if (typed.perPeople) return `A rate is per person-time, not per person. ${write}`;
    if (typed.time) return `That is an amount of time, and this part asks for a rate. ${write}`;
  } else if (unit.kind === "proportion" || unit.label === "%") {
    if (typed.time || typed.perPersonTime)
      return "This part asks for a share, such as a risk, and a share has no time in its unit.";
  } else if (unit.kind === "ratio") {
    if (typed.time || typed.perPeople || typed.perPersonTime) return "A ratio has no unit.";
  } else {
    const asked = `This part asks for ${unit.label || "a plain number"}`;
    // "1 per 100 people" can be a number needed to treat.
    const isShare = typed.percentage || (typed.perPeople && Number(typed.value) !== 1);
    if (isShare || /\d/.test(typed.perPersonTime ?? "")) return `${asked}, not a share or a rate.`;
    if (typed.time && !unit.time) return `${asked}, not an amount of time.`;
    if (typed.people && unit.time) return `${asked}, not a number of people.`;
  }
  return "";
}

/** @param {string} text */
export function doubtAboutWords(text) {
  return text.trim().split(/\s+/).length < 5 ? "Write a whole sentence or two." : "";
}

/** @param {string} text @param {number} most characters, once runs of spaces count as one */
export function doubtAboutLength(text, most) {
  const length = [...text.trim().replace(/\s+/g, " ")].length;
  if (length <= most) return "";
  const [has, limit] = [length, most].map((count) => count.toLocaleString("en"));
  return `This has ${has} characters, and only the first ${limit} will be marked. Shorten it.`;
}
