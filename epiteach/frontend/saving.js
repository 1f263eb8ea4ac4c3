// Saves each open file in the browser edition, in place of JupyterLab's autosave.
//
// That lets two saves overlap, takes the second for someone else's change, counts what was typed
// during a save as stored, and after a slow save waits ten times as long for the next.

const PAUSE = 1500; // milliseconds between saves
const PAUSE_AFTER_FAILURE = 30_000; // each failure shows a dialog

/** What a person wrote in a notebook or a text, without what running it adds. @param {any} content */
function writing(content) {
  const sources = content?.cells?.map((/** @type {any} */ cell) => [cell.source].flat().join(""));
  return JSON.stringify(sources ?? content);
}

class Saver {
  edits = 0;
  waiting = 0;
  nextTry = 0;
  hasFailed = false;
  /** @type {Promise<unknown>} */
  queue = Promise.resolve();
  /** The writing that this tab last loaded or saved. @type {string | null} */
  lastSeen = null;

  /** Every save and reload, whoever asks for it, now waits its turn. @param {any} context @param {any} files */
  constructor(context, files) {
    this.context = context;
    this.files = files;
    this.plainSave = context.save.bind(context);
    this.plainRevert = context.revert.bind(context);
    context.save = () => this.inTurn(() => this.save());
    context.revert = () => this.inTurn(() => this.revert());
    context.model.contentChanged.connect(() => this.edits++);
    context.ready.then(() => (this.lastSeen = this.ours()));
  }

  /** @param {() => Promise<void>} step */
  inTurn(step) {
    this.waiting++;
    const done = this.queue.then(step);
    this.queue = done.catch(() => {}).then(() => this.waiting--);
    return done;
  }

  ours() {
    const { model } = this.context;
    return writing(model.cells ? model.toJSON() : model.toString());
  }

  /** The stored writing, if someone else has saved since. `files.get` would wait for the network. */
  async theirs() {
    const stored = await (await this.files._defaultDrive.storage).getItem(this.context.path);
    const isNews = stored && stored.last_modified !== this.context.contentsModel.last_modified;
    return isNews ? writing(stored.content) : null;
  }

  async revert() {
    // Wait for the network first, so as not to wipe out what is typed meanwhile.
    const before = this.ours();
    await this.files.get(this.context.path, { content: true }).catch(() => {});
    if (this.ours() !== before) return;
    await this.plainRevert();
    this.hasFailed = false;
    this.lastSeen = this.ours();
  }

  async save() {
    const { context } = this;
    await context.ready;
    const theirs = await this.theirs().catch(() => null);
    const ours = this.ours();
    const changedElsewhere = theirs !== null && theirs !== this.lastSeen && theirs !== ours;
    if (changedElsewhere && ours === this.lastSeen) return this.revert();
    // JupyterLab asks which to keep if the times differ by more than this. Only the writing matters.
    context.lastModifiedCheckMargin = changedElsewhere ? 0 : Infinity;
    const editsBefore = this.edits;
    try {
      await this.plainSave();
    } catch (error) {
      this.hasFailed = true;
      this.nextTry = Date.now() + PAUSE_AFTER_FAILURE;
      throw error;
    }
    if (this.edits !== editsBefore) context.model.dirty = true;
    this.hasFailed = false;
    this.nextTry = Date.now() + PAUSE;
    this.lastSeen = ours;
  }
}

/** @type {WeakMap<object, Saver>} */
const savers = new WeakMap();

/**
 * Call this often for each open file. It saves the file when that is due.
 * @param {any} context
 * @param {any} files the app's contents manager
 * @returns {"stored" | "saving" | "failed"}
 */
export function keepSaved(context, files) {
  const saver = savers.get(context) ?? new Saver(context, files);
  savers.set(context, saver);
  if (!context.isReady || !context.model.dirty) return "stored";
  if (!saver.waiting && Date.now() >= saver.nextTry) context.save().catch(() => {});
  return saver.hasFailed ? "failed" : "saving";
}
