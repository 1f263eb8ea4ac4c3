// Runs beside JupyterLite. Its bar says how Python is doing, and whether the student's work is stored.

import { setText } from "./boxes.js";
import { answerKernels } from "./drive.js";
import { keepBytes, keepInStep, update } from "./keeping.js";
import { checkPython, watchWorkers } from "./kernels.js";
import { askForNewestFiles, keepFileListShut, pinStorageName, whenAppIsMade } from "./lite_page.js";
import { make } from "./page.js";
import { keepSaved } from "./saving.js";

const MY_WORK = "lessons/my-work.ipynb";
const NARROW = 760; // pixels: below this, a notebook and the list of files do not both fit
// An iPad calls itself a Mac.
const IPAD = navigator.platform === "MacIntel" && navigator.maxTouchPoints > 1;

const WAITS = {
  loading:
    "Python is loading. The first time, that is about 30 MB and may take a minute. Read on meanwhile.",
  slow: "Python is slow to load. Check your connection, or reload the page. You can still read.",
  busy: "Python is working. The first cell that needs more of its libraries downloads them.",
  longBusy: "Python is still working. To stop it, choose Kernel > Restart Kernel.",
};
const TROUBLES = {
  notStarted:
    "Python could not start. Check your connection, and reload the page. If that does not help, try again in ten minutes. You can still read.",
  dead: "Python has stopped. Reload the page, and run your cells again.",
  noFiles:
    "Python cannot reach your files, so your progress is not kept. Reload the page. Use an https address, in a window that is not private.",
};
const ON_IPAD = "On an iPad with iPadOS 18, Python may not start: use another device.";
const SAVED = "Your work is saved in this browser only.";
const SAVING = "Saving your work in this browser only…";
const NOT_SAVED =
  "Your latest changes are NOT saved. Choose File > Save Notebook to try again. If this device is full, make room first, and keep this page open.";
const NOT_STORED =
  "Python could not store your progress or a file. If this device is full, make room. Then reload the page.";
const MAY_BE_ERASED = "The browser may erase it (Safari can after a week away), so keep a copy.";
const NEWER =
  "Your edits are kept. To get the course's newer notebook too, rename yours and reload.";

const words = make("span", { role: "status" }, WAITS.loading);
const keep = make("a", { href: `?path=${MY_WORK}` }, "Download or load your work");
const bar = make("div", { id: "et-edition" }, make("a", { href: "../" }, "epiteach"), words, keep);
const style = `
#et-edition { position: fixed; inset: 0 0 auto; z-index: 20; display: flex; flex-wrap: wrap; gap: 0 1em;
  padding: 4px 10px; font: 13px/1.5 system-ui, sans-serif; color: #222; background: #fdf3d9 }
#et-edition.et-ready { background: #e8f3fa }
#et-edition.et-trouble { background: #fbdccb; font-weight: 600 }
#et-edition span { flex: 1 1 14em }
#et-edition a { color: #0b5590; text-decoration: underline }
@media (max-width: ${NARROW}px) {
  #et-edition { justify-content: space-between }
  #et-edition span { order: 1; flex-basis: 100% }
}
#main#main { top: var(--et-bar, 0) }`;

let isPersistent = false;
let hasLostWrite = false;

/** @param {string} text @param {"waiting" | "ready" | "trouble"} kind */
function say(text, kind) {
  // A screen reader should not announce each save.
  const isRoutine = kind === "ready" && bar.className === "et-ready";
  words.setAttribute("aria-live", isRoutine ? "off" : "polite");
  // Nor should the page move up and down by a line.
  words.style.minHeight = isRoutine && text.startsWith(SAVING) ? `${words.offsetHeight}px` : "";
  bar.className = `et-${kind}`;
  setText(words, text);
}

/**
 * @param {import("./kernels.js").Python | null} python the state of the notebook in view
 * @param {string[]} saves the state of each open file
 * @param {boolean} isOutdated whether the course has a newer notebook than the one in view
 */
function describe(python, saves, isOutdated) {
  if (saves.includes("failed")) return say(NOT_SAVED, "trouble");
  if (!navigator.serviceWorker) return say(TROUBLES.noFiles, "trouble");
  if (python && python !== "ready") {
    const device = IPAD && ["loading", "slow", "notStarted"].includes(python) ? ` ${ON_IPAD}` : "";
    return say({ ...WAITS, ...TROUBLES }[python] + device, python in WAITS ? "waiting" : "trouble");
  }
  if (hasLostWrite) return say(NOT_STORED, "trouble");
  const sentences = [saves.includes("saving") ? SAVING : SAVED];
  if (!isPersistent) sentences.push(MAY_BE_ERASED);
  if (isOutdated) sentences.push(NEWER);
  say(sentences.join(" "), "ready");
}

/** A link from `save_work` holds the work as it was then, so it goes when the student has been away. @param {any} model */
function removeOldBackups(model) {
  for (const cell of model.cells ?? []) {
    const outputs = JSON.stringify(cell.outputs?.toJSON() ?? []);
    if (/download=\\"epiteach-work\.zip/.test(outputs)) cell.clearExecution();
  }
}

/** @param {any} app */
async function start(app) {
  const { shell, serviceManager } = app;
  keepFileListShut(app);
  answerKernels(app, () => (hasLostWrite = true));
  await app.restored;
  shell.collapseLeft(); // room to read
  keepInStep(app);
  keepBytes(serviceManager.contents);
  navigator.storage?.persist?.().then((granted) => (isPersistent = granted));
  keep.addEventListener("click", (event) => {
    event.preventDefault();
    app.commands.execute("docmanager:open", { path: MY_WORK });
  });

  /** For each notebook that has been shown, whether the course has a newer one. */
  const outdated = new WeakMap();
  /** @type {any} */
  let inView;

  /** @param {any} context a file that has just come into view */
  function greet(context) {
    if (innerWidth <= NARROW) shell.collapseLeft();
    removeOldBackups(context.model);
    if (outdated.has(context)) return;
    outdated.set(context, false);
    context.model.contentChanged.connect(refreshSoon);
    update(context).then((newer) => outdated.set(context, newer));
  }

  function refresh() {
    const open = [...shell.widgets("main")];
    const contexts = open.flatMap((widget) => widget.context ?? []);
    const saves = contexts.map((context) => keepSaved(context, serviceManager.contents));
    const pythons = new Map(open.map((widget) => [widget, checkPython(widget.sessionContext)]));
    const context = shell.currentWidget?.context;
    if (context?.isReady && context !== inView) greet(context);
    inView = context?.isReady ? context : null;
    // So that a reload, or a bookmark, comes back to this notebook.
    if (inView && new URLSearchParams(location.search).get("path") !== context.path) {
      history.replaceState(null, "", `?${new URLSearchParams({ path: context.path })}`);
    }
    describe(pythons.get(shell.currentWidget) ?? null, saves, outdated.get(context));
  }

  // The bar must stop saying "saved" at the edit itself, and not at the next look.
  let isDue = false;
  function refreshSoon() {
    if (isDue) return;
    isDue = true;
    queueMicrotask(() => {
      isDue = false;
      refresh();
    });
  }

  shell.currentChanged.connect(refreshSoon);
  setInterval(refresh, 200);
}

pinStorageName();
askForNewestFiles();
if (navigator.serviceWorker) watchWorkers();
document.body.append(make("style", {}, style), bar);
describe("loading", [], false);
new ResizeObserver(() => {
  document.body.style.setProperty("--et-bar", `${bar.offsetHeight}px`);
  dispatchEvent(new Event("resize"));
}).observe(bar);
whenAppIsMade().then(start);
