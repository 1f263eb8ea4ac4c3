// Ctrl+S and Cmd+S, which a widget would otherwise keep from the notebook with all its other keys.

/**
 * Press the same keys again just outside `root`. If nothing there takes them, the browser does.
 * @param {HTMLElement} root
 * @param {() => void} saveOwn stores what the notebook's file does not hold
 */
export function passSaveKey(root, saveOwn = () => {}) {
  root.addEventListener("keydown", (event) => {
    // JupyterLab goes by keyCode, which is also that of S on a keyboard with no Latin letters.
    const { key, code, keyCode, ctrlKey, metaKey, shiftKey, altKey } = event;
    if (keyCode !== "S".charCodeAt(0) || !(ctrlKey || metaKey) || altKey) return;
    saveOwn();
    const keys = { key, code, keyCode, ctrlKey, metaKey, shiftKey };
    const again = new KeyboardEvent("keydown", { ...keys, bubbles: true, cancelable: true });
    root.parentElement?.dispatchEvent(again);
    if (again.defaultPrevented) event.preventDefault();
  });
}
