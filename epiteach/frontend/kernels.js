// What is known of each notebook's Python in the browser edition.

import { newAddress } from "./drive.js";

/** @typedef {"loading" | "slow" | "notStarted" | "noFiles" | "dead" | "busy" | "longBusy" | "ready"} Python */

// This gives what a kernel of the installed course starts with, and fails if there is no drive.
const START = 'import epiteach.course.kernel_start; __import__("os").stat("/drive")';
const SECONDS = { slow: 150, lookForRuntime: 15, askAgain: 2, busy: 2.5, longBusy: 90 };

class Watch {
  since = Date.now();
  askedAt = 0;
  busySince = 0;
  isReady = false;
  isRuntimeMissing = false;
  /** @type {Python | null} */
  trouble = null;
}

/** By the kernel's ID, since its last start. @type {Map<string, Watch>} */
const watches = new Map();
const followed = new WeakSet();

/** @param {string} id */
function watchOf(id) {
  const watch = watches.get(id) ?? new Watch();
  watches.set(id, watch);
  return watch;
}

/** @param {number} time */
const secondsSince = (time) => (Date.now() - time) / 1000;

/** Each Python runs in a worker. When that fails, JupyterLite only writes to a log. */
export function watchWorkers() {
  window.Worker = class extends Worker {
    /** @param {any} message @param {any} [transfer] */
    postMessage(message, transfer) {
      const options = message?.path?.[0] === "initialize" && message.argumentList[0].value;
      if (options) {
        options.browsingContextId = newAddress();
        listenForFailure(this, message.id, options);
      }
      super.postMessage(message, transfer);
    }
  };
}

/**
 * @param {Worker} worker
 * @param {string} startId the ID of the message that starts it
 * @param {{kernelId: string, indexUrl: string}} options
 */
function listenForFailure(worker, startId, { kernelId, indexUrl }) {
  const fail = () => {
    const watch = watchOf(kernelId);
    watch.trouble = watch.isReady ? "dead" : "notStarted";
  };
  worker.addEventListener("error", () => watchOf(kernelId).isReady || fail());
  worker.addEventListener("message", ({ data }) => {
    const couldNotStart = data?.id === startId && data.name === "throw";
    const crashed = /^Pyodide has (suffered|exited)/.test(data?._logMessage?.data);
    if (couldNotStart || crashed) fail();
  });
  // Pyodide waits for ever, and says nothing, if this one file does not come.
  setTimeout(async () => {
    const watch = watchOf(kernelId);
    if (watch.isReady) return;
    const reply = await fetch(`${indexUrl}pyodide.asm.wasm`, { method: "HEAD" }).catch(() => null);
    watch.isRuntimeMissing = !reply || reply.status === 404;
  }, 1000 * SECONDS.lookForRuntime);
}

/** @param {any} kernel @param {string} code @returns {Promise<any>} its reply, if it gives one */
async function run(kernel, code) {
  const request = kernel.requestExecute({ code, silent: true, store_history: false });
  return (await request.done.catch(() => null))?.content;
}

/** @param {any} kernel @param {Watch} watch */
async function prepare(kernel, watch) {
  watch.askedAt = Date.now();
  const reply = await run(kernel, START);
  if (reply?.status === "error") {
    watch.trouble = reply.evalue?.includes("'/drive'") ? "noFiles" : "notStarted";
  } else if (reply?.status === "ok" && !watch.isReady) {
    watch.isReady = true;
    noticeDeath(kernel, watch);
  }
}

/**
 * A browser can end a worker with no message. The worker holds a lock, which we get if that happens.
 * @param {any} kernel @param {Watch} watch
 */
async function noticeDeath(kernel, watch) {
  const lock = crypto.randomUUID();
  const hold = `new Promise(held => navigator.locks.request('${lock}', () => new Promise(() => held())))`;
  const reply = await run(kernel, `await __import__("js").eval("${hold}")`);
  if (reply?.status === "ok") navigator.locks.request(lock, () => (watch.trouble = "dead"));
}

/**
 * Call this often for each open notebook. It also prepares a kernel that is new.
 * @param {any} session the notebook's session context
 * @returns {Python | null} null if it has no Python
 */
export function checkPython(session) {
  const kernel = session?.session?.kernel;
  if (!kernel) return session && !session.isReady ? "loading" : null;
  if (!followed.has(kernel)) {
    followed.add(kernel);
    kernel.statusChanged.connect(() => {
      if (kernel.status.endsWith("restarting")) watches.delete(kernel.id);
    });
  }
  if (kernel.status.endsWith("restarting")) return "loading";
  const watch = watchOf(kernel.id);
  if (watch.trouble) return watch.trouble;
  if (!watch.isReady) {
    // A cell that fails cancels all that waits behind it, and that may be our request.
    const wasDropped = kernel.status === "idle" && secondsSince(watch.askedAt) > SECONDS.askAgain;
    if (!watch.askedAt || wasDropped) prepare(kernel, watch);
    if (watch.isRuntimeMissing) return "notStarted";
    return secondsSince(watch.since) > SECONDS.slow ? "slow" : "loading";
  }
  watch.busySince = kernel.status === "busy" ? watch.busySince || Date.now() : 0;
  const busyFor = watch.busySince && secondsSince(watch.busySince);
  if (busyFor > SECONDS.longBusy) return "longBusy";
  return busyFor > SECONDS.busy ? "busy" : "ready";
}
