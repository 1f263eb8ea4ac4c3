// Answers what each Python asks of the browser's files, and of the keyboard, by the service worker.
//
// JupyterLite addresses a reply to the tab, so two kernels in one tab take each other's and crash.
// It also sends no reply when a request fails, which leaves Python waiting for ever.

const MANAGER = "@jupyterlite/application-extension:service-worker-manager";
const WRITES = ["mknod", "put", "rename"];
/** @type {Set<string>} */
const addresses = new Set();

/** An address for one kernel's requests and their replies. */
export function newAddress() {
  const address = crypto.randomUUID();
  addresses.add(address);
  return address;
}

/**
 * @param {any} app
 * @param {(path: string) => void} onFailedWrite
 */
export function answerKernels(app, onFailedWrite) {
  let queue = Promise.resolve();

  /** @param {string} pathname @param {any} request */
  function carryOut(pathname, request) {
    const manager = app.pluginRegistry._plugins.get(MANAGER).service;
    if (pathname.includes("/api/stdin/")) return manager._stdinHandlers.get("kernel")(request);
    // One at a time, since each new file is first made under the next "untitled" name.
    const done = queue.then(() => manager._driveContentsProcessor.processDriveRequest(request));
    queue = done.catch(() => {});
    return done;
  }

  const channel = new BroadcastChannel("/sw-api.v1");
  channel.addEventListener("message", async ({ data: { browsingContextId, pathname, data } }) => {
    if (!addresses.has(browsingContextId)) return;
    try {
      channel.postMessage({ browsingContextId, response: await carryOut(pathname, data) });
    } catch (error) {
      console.warn(error);
      if (WRITES.includes(data.method)) onFailedWrite(data.path);
      // The site's build has the service worker turn `failed` into an error for Python.
      channel.postMessage({ browsingContextId, response: null, failed: true });
    }
  });
}
