// The API key: asked for when the service wants one, and kept for this tab.

import { byId } from "../dom.js";

// Several services can share an origin behind a proxy, each under its own prefix.
const SLOT = `separatrix key ${import.meta.url}`;

const dialog = byId("key-dialog", HTMLDialogElement);
const input = byId("key", HTMLInputElement);
const forget = byId("key-forget", HTMLButtonElement);
const opener = byId("key-open", HTMLButtonElement);
const changes = new EventTarget();

let key = stored();

export function currentKey() {
  return key;
}

/** @param {() => void} listener */
export function onKeyChange(listener) {
  changes.addEventListener("change", listener);
}

/**
 * Resolves when the dialog closes. Calls that are refused together share one dialog.
 * @param {string} reason
 * @returns {Promise<unknown>}
 */
export function askForKey(reason) {
  if (!dialog.open) {
    byId("key-reason", HTMLElement).textContent = reason;
    forget.hidden = key === "";
    input.value = "";
    dialog.showModal();
  }
  return new Promise((resolve) => changes.addEventListener("answer", resolve, { once: true }));
}

export function startKeyDialog() {
  opener.classList.toggle("set", key !== "");
  opener.addEventListener("click", () =>
    askForKey(key ? "A key is in use. Enter another to replace it." : "Enter a key if this service needs one."),
  );
  byId("key-form", HTMLFormElement).addEventListener("submit", () => use(input.value.trim()));
  byId("key-close", HTMLButtonElement).addEventListener("click", () => dialog.close());
  forget.addEventListener("click", () => {
    dialog.close();
    use("");
  });
  dialog.addEventListener("close", () => {
    // The event comes late, and by then a wrong key may have opened the dialog again.
    if (dialog.open) return;
    input.value = "";
    changes.dispatchEvent(new Event("answer"));
  });
}

/** @param {string} secret */
function use(secret) {
  key = secret;
  opener.classList.toggle("set", key !== "");
  try {
    if (key) sessionStorage.setItem(SLOT, key);
    else sessionStorage.removeItem(SLOT);
  } catch {
    // Where the browser blocks storage, the key lasts until the page is reloaded.
  }
  changes.dispatchEvent(new Event("change"));
}

function stored() {
  try {
    return sessionStorage.getItem(SLOT) ?? "";
  } catch {
    return "";
  }
}
