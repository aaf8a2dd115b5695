import { json } from "../api/client.js";
import { fill, html } from "../ui/dom.js";
import { moment } from "../ui/format.js";
import { attempt } from "../ui/notices.js";
import { button } from "../ui/widgets.js";
import { discard, drafts } from "./drafts.js";
import { wordAt } from "./entries.js";
import { findPointers } from "./places.js";
import { pretty } from "./pretty.js";

/**
 * The text of a spec that the service holds.
 * @param {string} path
 * @param {AbortSignal} signal
 */
export async function fetchText(path, signal) {
  return pretty(await json(path, { signal }));
}

/**
 * Shows the examples, each with a picture of its result.
 * @param {HTMLElement} page
 * @param {(text: string) => void} onPick
 * @param {AbortSignal} signal
 */
export function pickExample(page, onPick, signal) {
  const gallery = html("div", { class: "gallery" });
  const trouble = html("div");
  const dialog = showDialog(page, "Examples", trouble, gallery);
  /** @param {{name: string, title: string}} example */
  const tile = ({ name, title }) => {
    const pick = async () => {
      const text = await fetchText(`examples/${encodeURIComponent(name)}`, signal);
      if (!dialog.open) return;
      dialog.close();
      onPick(text);
    };
    const src = `dashboard/gallery/${encodeURIComponent(name)}.png`;
    const picture = html("img", {
      src,
      alt: "",
      loading: "lazy",
      onerror: (event) => event.target.removeAttribute("src"),
    });
    return html("button", { type: "button", onclick: () => attempt(trouble, pick) }, picture, title);
  };
  attempt(trouble, async () => fill(gallery, (await json("examples", { signal })).examples.map(tile)));
}

/**
 * Shows the texts that were edited or run in this browser.
 * @param {HTMLElement} page
 * @param {(text: string) => void} onPick
 */
export function pickDraft(page, onPick) {
  /** @param {import("./drafts.js").Draft} draft */
  const item = (draft) => {
    const { text, savedAt, jobs } = draft;
    const [name] = findPointers(text, ["/name"]);
    const pick = () => {
      dialog.close();
      onPick(text);
    };
    const drop = () => {
      if (!confirm("Discard this draft for good?")) return;
      discard(draft);
      row.remove();
    };
    const row = html(
      "li",
      {},
      button(name?.whole ? wordAt(text, name.value) : text.replace(/\s+/g, " ").slice(0, 60), pick, "link"),
      html("span", { class: "hint" }, `${jobs.length > 0 ? "Run" : "Edited"} ${moment(savedAt)}`),
      button("Discard", drop),
    );
    return row;
  };
  const hint = html("p", { class: "hint" }, "Whatever you edit or run is kept here, in this browser.");
  const dialog = showDialog(page, "Drafts", hint, html("ul", { class: "drafts" }, drafts().map(item)));
}

/**
 * @param {HTMLElement} page
 * @param {string} title
 * @param {...HTMLElement} content
 */
function showDialog(page, title, ...content) {
  const dialog = html("dialog", {
    class: "wide",
    "aria-label": title,
    closedby: "any",
    onclose: (event) => event.target.remove(),
  });
  const head = html(
    "div",
    { class: "card-head" },
    html("h2", {}, title),
    button("Close", () => dialog.close()),
  );
  fill(dialog, html("div", { class: "stack" }, head, content));
  page.append(dialog);
  dialog.showModal();
  return dialog;
}
