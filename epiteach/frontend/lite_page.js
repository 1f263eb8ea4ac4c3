// How the browser edition's page differs from JupyterLite's own. All of it is set before that starts.

/** Students' work is stored under this name. It must not follow a change in JupyterLite's default. */
export function pinStorageName() {
  const settings = /** @type {HTMLElement} */ (document.getElementById("jupyter-config-data"));
  const contentsStorageName = `JupyterLite Storage - ${new URL("..", location.href).pathname}`;
  // The name holds the site's path, which the build cannot know.
  const whenFilled = new MutationObserver(() => {
    whenFilled.disconnect();
    const given = JSON.parse(settings.textContent ?? "");
    settings.textContent = JSON.stringify({ ...given, contentsStorageName });
  });
  whenFilled.observe(settings, { childList: true });
}

/** A new release changes these files under the same names, so a cached copy is checked once a visit. */
export function askForNewestFiles() {
  const top = new URL("..", location.href).href;
  const changing = ["jupyter-lite.json", "api/contents/", "files/"].map((name) => top + name);
  const plainFetch = window.fetch.bind(window);
  const seen = new Set();
  window.fetch = (asked, options) => {
    const address = asked instanceof Request ? asked.url : new URL(asked, location.href).href;
    const mayBeOld = !seen.has(address) && changing.some((start) => address.startsWith(start));
    if (!mayBeOld) return plainFetch(asked, options);
    seen.add(address);
    const checked = plainFetch(asked, { ...options, cache: "no-cache" });
    return checked.catch(() => plainFetch(asked, options)); // with no network, the copy will do
  };
}

/** @returns {Promise<any>} the app, as soon as it exists and before it starts */
export function whenAppIsMade() {
  return new Promise((resolve) => {
    Object.defineProperty(window, "jupyterapp", {
      configurable: true,
      set(app) {
        Object.defineProperty(window, "jupyterapp", { value: app });
        resolve(app);
      },
    });
  });
}

/**
 * JupyterLite opens the list of files beside a link's notebook, which leaves a phone no room to read.
 * Here the list goes to the notebook's folder, and stays shut.
 * @param {any} app
 */
export function keepFileListShut(app) {
  const { commands, shell } = app;
  const execute = commands.execute.bind(commands);
  let isOpeningLink = new URLSearchParams(location.search).has("path");
  commands.execute = (/** @type {string} */ name, /** @type {unknown} */ options) => {
    if (name !== "docmanager:show-in-file-browser" || !isOpeningLink) return execute(name, options);
    isOpeningLink = false;
    const path = shell.currentWidget?.context?.path;
    return execute("filebrowser:go-to-path", { path, dontShowBrowser: true });
  };
}
