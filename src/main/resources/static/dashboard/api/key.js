import { byId } from "../ui/dom.js";
import { scoped, tabStore } from "../ui/storage.js";

/** @type {Promise<boolean> | undefined} */
let asking;

/** After "Not now", the dialog comes back only by the button, or it would at every key that is typed. */
let declined = false;

/** The API key that the user signed in with, or "". */
export function apiKey() {
  return tabStore.get("key") ?? "";
}

/**
 * Asks for a key after a 401. Requests that were refused together share one dialog.
 * @param {string} refused the key that the request carried
 * @returns {Promise<boolean>} whether there is now a key to try
 */
export async function replaceKey(refused) {
  if (apiKey() && apiKey() !== refused) return true;
  if (declined) return false;
  asking ??= ask(refused !== "").finally(() => (asking = undefined));
  return asking;
}

/**
 * Wires the buttons that sign in and out. Signing out holds for every tab.
 * @param {() => void} onSignIn
 * @param {() => void} forget removes whatever else the next user of the browser should not find
 */
export function offerSignIn(onSignIn, forget) {
  const tabs = new BroadcastChannel(scoped("sign-out"));
  const signOut = () => {
    keep("");
    forget();
    location.reload();
  };
  tabs.addEventListener("message", signOut);
  byId("sign-out").hidden = !apiKey();
  byId("sign-out").addEventListener("click", () => {
    tabs.postMessage(null);
    signOut();
  });
  byId("ask-key").addEventListener("click", async () => {
    declined = false;
    if (await replaceKey("")) onSignIn();
  });
}

/** @param {boolean} afterRefusal */
async function ask(afterRefusal) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("sign-in"));
  const input = /** @type {HTMLInputElement} */ (byId("key"));
  keep("");
  byId("key-refused").hidden = !afterRefusal;
  dialog.returnValue = "";
  dialog.showModal();
  await new Promise((resolve) => dialog.addEventListener("close", resolve, { once: true }));
  if (dialog.returnValue) keep(input.value.trim());
  input.value = "";
  declined = apiKey() === "";
  return !declined;
}

/** @param {string} key */
function keep(key) {
  tabStore.set("key", key);
  byId("ask-key").hidden = key !== "";
  byId("sign-out").hidden = !key;
}
