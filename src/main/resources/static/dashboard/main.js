import { offerSignIn } from "./api/key.js";
import { patiently } from "./api/watch.js";
import { forgetDrafts } from "./editor/drafts.js";
import { comparePage } from "./jobs/compare-page.js";
import { jobPage } from "./jobs/job-page.js";
import { listPage } from "./jobs/list-page.js";
import { Address } from "./ui/address.js";
import { byId, fill, html } from "./ui/dom.js";
import { showFailure } from "./ui/notices.js";
import { browserStore } from "./ui/storage.js";
import { button, heading } from "./ui/widgets.js";

/**
 * @typedef {object} Visit
 * @property {HTMLElement} root the page's to fill
 * @property {Address} address
 * @property {AbortSignal} signal aborts when the user leaves
 */

let leaving = new AbortController();

/**
 * Addresses live in the fragment, so the document's own stays put and relative URLs hold under any path prefix.
 * @param {string} path
 * @param {Visit} visit
 */
async function open(path, visit) {
  const id = /^\/jobs\/([\w-]+)$/.exec(path)?.[1];
  if (id) return jobPage(id, visit);
  if (path === "/jobs") return listPage(visit);
  if (path === "/compare") return comparePage(visit);
  // Only this page needs CodeMirror, which is larger than all the rest.
  if (path === "/" || path === "") return (await import("./editor/editor-page.js")).editorPage(visit);
  return fill(visit.root, heading("No such page"), html("a", { href: "#/" }, "Start a new job"));
}

async function navigate() {
  leaving.abort();
  const { signal } = (leaving = new AbortController());
  const [path, query] = location.hash.slice(1).split("?");
  byId("to-new").ariaCurrent = path.length <= 1 ? "page" : null;
  byId("to-jobs").ariaCurrent = path.length > 1 ? "page" : null;
  const root = html("div", { class: "stack" }, html("p", { class: "empty" }, "Waiting for the service…"));
  fill(byId("page"), root);
  /** @param {unknown} error */
  const explain = (error) => {
    showFailure(root, error);
    root.prepend(heading("Nothing to show"));
    root.append(
      html("div", { class: "actions" }, button("Try again", navigate), html("a", { href: "#/jobs" }, "All jobs")),
    );
  };
  const visit = { root, address: new Address(path, query, signal), signal };
  await patiently(() => open(path, visit), signal, explain).catch((error) => signal.aborted || explain(error));
}

window.addEventListener("hashchange", () => {
  navigate();
  byId("page").focus({ preventScroll: true });
  window.scrollTo(0, 0);
});
window.addEventListener("beforeunload", (event) => browserStore.hasUnsaved && event.preventDefault());
offerSignIn(navigate, forgetDrafts);
navigate();
