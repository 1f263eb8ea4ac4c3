// The line to the kernel. A question is sent again until it is answered or a newer one replaces it.

/**
 * The part of anywidget's model that is used here.
 * @typedef {object} Model
 * @property {(message: object) => void} send
 * @property {(event: string, listener: (message: any) => void) => void} on
 * @property {(event: string, listener: (message: any) => void) => void} off
 */

const CUE_AFTER = 600; // milliseconds
const LONGEST_WAIT = 4000;
const EMPTY_TOO_LONG = 5000;
const WAITING = "Waiting for Python. If no cell is running and this lasts, run this cell again.";

/**
 * Say what to do if a widget stays empty. One that took anywidget more than two seconds to load
 * never hears from the kernel. theme.css hides the notice once the widget has something to show.
 * @param {HTMLElement} el
 * @returns {() => void} takes the notice away for good
 */
export function warnIfEmpty(el) {
  const notice = document.createElement("div");
  notice.className = "et-cue et-empty";
  notice.role = "status";
  notice.textContent = WAITING;
  const timer = setTimeout(() => el.querySelector(".et-live") || el.append(notice), EMPTY_TOO_LONG);
  return () => {
    clearTimeout(timer);
    notice.remove();
  };
}

export class Link {
  /**
   * @param {Model} model
   * @param {HTMLElement} cue says so when a reply is slow
   * @param {(message: any) => void} onNews takes what the kernel sends unasked
   */
  constructor(model, cue, onNews = () => {}) {
    this.model = model;
    this.cue = cue;
    // Two views of one widget hear each other's replies.
    this.count = Math.floor(Math.random() * 1e9);
    /** @type {Map<string, {id: number, since: number, timer: number, onReply: (reply: any) => void}>} */
    this.waiting = new Map();
    this.hear = (/** @type {any} */ message) => {
      if (!("reply" in message)) return onNews(message);
      for (const [topic, question] of this.waiting) {
        if (question.id !== message.reply) continue;
        this.forget(topic);
        return question.onReply(message);
      }
    };
    model.on("msg:custom", this.hear);
  }

  /**
   * @param {string} topic a question replaces any unanswered one on the same topic
   * @param {() => object} write gives the message afresh each time that it is sent
   * @param {(reply: any) => void} onReply
   */
  ask(topic, write, onReply = () => {}) {
    const since = this.waiting.get(topic)?.since ?? performance.now();
    clearTimeout(this.waiting.get(topic)?.timer);
    const question = { id: 0, since, timer: 0, onReply };
    this.waiting.set(topic, question);
    let last = "";
    const send = (/** @type {number} */ wait) => {
      const message = write();
      // The same question keeps its number, so that a slow reply to it still counts.
      if (JSON.stringify(message) !== last) question.id = ++this.count;
      last = JSON.stringify(message);
      this.tell({ ...message, id: question.id });
      question.timer = setTimeout(() => {
        this.showCue();
        send(Math.min(2 * wait, LONGEST_WAIT));
      }, wait);
    };
    send(CUE_AFTER);
  }

  /** @param {object} message needs no reply, and may be lost */
  tell(message) {
    try {
      this.model.send(message);
    } catch {
      // The connection is down. A question will be sent again.
    }
  }

  /** @param {string} topic */
  forget(topic) {
    clearTimeout(this.waiting.get(topic)?.timer);
    this.waiting.delete(topic);
    this.showCue();
  }

  showCue() {
    const late = [...this.waiting.values()].some(
      (q) => performance.now() - q.since > CUE_AFTER / 2,
    );
    if (late !== Boolean(this.cue.textContent)) this.cue.textContent = late ? WAITING : "";
  }

  close() {
    for (const topic of this.waiting.keys()) this.forget(topic);
    this.model.off("msg:custom", this.hear);
  }
}
