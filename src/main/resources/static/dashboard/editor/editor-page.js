import { ApiError, json } from "../api/client.js";
import { apiKey } from "../api/key.js";
import { patiently, pause } from "../api/watch.js";
import { fill, html } from "../ui/dom.js";
import { notice, showFailedAction, showFailure } from "../ui/notices.js";
import { browserStore } from "../ui/storage.js";
import { button, card, heading } from "../ui/widgets.js";
import { curlCommand } from "./curl.js";
import { DraftKeeper, lastText, textOfJob } from "./drafts.js";
import { tableInsertion } from "./edits.js";
import { ModelCard } from "./model-card.js";
import { fetchText, pickDraft, pickExample } from "./pickers.js";
import { TextEditor } from "./text-editor.js";
import { mediaTypeOf } from "./tokens.js";
import { describeAnalysis, describeFaults } from "./verdict.js";

const FIRST_EXAMPLE = "steel-rod";
const TYPING_PAUSE_MILLISECONDS = 350;
const LARGEST_FILE = 20_000_000;
const PURPOSE =
  "Describe a problem of heat, diffusion or waves, or write its equation, and get it solved by finite differences.";

/**
 * The page on which a spec is written, checked and submitted. `from` names a job whose spec to start from.
 * @param {import("../main.js").Visit} visit
 */
export async function editorPage({ root, address, signal }) {
  const from = address.get("from");
  const text = from
    ? (textOfJob(from) ?? (await fetchText(`jobs/${encodeURIComponent(from)}/spec`, signal)))
    : (lastText() ?? (await fetchText(`examples/${FIRST_EXAMPLE}`, signal)));
  signal.throwIfAborted();
  // Or a reload would put the job's spec over the edits.
  if (from) history.replaceState(null, "", "#/");
  const form = new SpecForm(text, signal);
  /** @param {string} picked */
  const open = (picked) => form.editor.open(picked);
  const title = html("div", {}, heading("New job"), html("p", { class: "byline" }, PURPOSE));
  const actions = html(
    "div",
    { class: "actions" },
    button("Examples", () => pickExample(root, open, signal)),
    button("Drafts", () => pickDraft(root, open)),
  );
  fill(root, html("div", { class: "title-row" }, title, actions), form.element);
}

/** The editor, its buttons, and the service's sketch of and verdict on what it holds. */
class SpecForm {
  #keeper = new DraftKeeper();
  #verdict = html("div", { class: "stack verdict", "aria-live": "polite" });
  #messages = html("div", { class: "stack", "aria-live": "polite" });
  #checking = new AbortController();
  #submitting = false;
  #signal;
  #model;

  /**
   * @param {string} text
   * @param {AbortSignal} signal
   */
  constructor(text, signal) {
    this.#signal = signal;
    this.#model = new ModelCard(signal);
    this.editor = new TextEditor(
      text,
      (origin) => this.#changed(origin),
      () => this.#submit(),
    );
    signal.addEventListener("abort", () => this.editor.destroy());
    const chooser = html("input", {
      type: "file",
      hidden: true,
      multiple: true,
      accept: ".csv,.tsv,.txt,.json,.yaml,.yml",
    });
    chooser.addEventListener("change", () => this.#take([...(chooser.files ?? [])]).then(() => (chooser.value = "")));
    const actions = html(
      "div",
      { class: "actions" },
      button("Run", () => this.#submit(), "primary"),
      button("Add a file", () => chooser.click()),
      button("Copy as curl", () => this.#copy()),
      html("span", { class: "hint for-keyboards" }, "Ctrl+Enter runs · Ctrl+Space lists keys"),
      chooser,
    );
    this.element = html(
      "div",
      {
        class: "columns even",
        ondragover: (event) => event.dataTransfer.types.includes("Files") && event.preventDefault(),
      },
      html("div", { class: "stack" }, this.editor.element, actions, this.#messages),
      html("div", { class: "stack" }, this.#model.element, card("Before you run", this.#verdict)),
    );
    // Caught on its way down, since CodeMirror would paste a file's text where it falls.
    this.element.addEventListener("drop", (event) => this.#dropped(event), { capture: true });
    this.#changed("opened");
  }

  /** @param {import("./text-editor.js").Origin} origin */
  #changed(origin) {
    const { text } = this.editor;
    if (origin === "opened") this.#keeper.opened(text);
    else this.#keeper.edited(text, origin === "replaced");
    fill(
      this.#messages,
      browserStore.hasUnsaved &&
        notice(
          "warning",
          "The browser will not store this draft",
          "It is lost with the tab. Discard old drafts, or copy the text.",
        ),
    );
    this.#checking.abort();
    this.#checking = new AbortController();
    this.#verdict.ariaBusy = "true";
    const signal = AbortSignal.any([this.#signal, this.#checking.signal]);
    this.#check(origin === "opened" ? 0 : TYPING_PAUSE_MILLISECONDS, signal);
  }

  /**
   * @param {number} delay in milliseconds
   * @param {AbortSignal} signal
   */
  async #check(delay, signal) {
    const ask = () => {
      this.#model.show(this.editor.text);
      return this.#post("analyze", signal);
    };
    try {
      await pause(delay, signal);
      const analysis = await patiently(ask, signal, (trouble) => showFailure(this.#verdict, trouble));
      fill(this.#verdict, describeAnalysis(analysis, this.editor));
      this.#model.showEquation(analysis.equation);
    } catch (error) {
      if (signal.aborted) return;
      if (isAboutSpec(error)) fill(this.#verdict, describeFaults(error.problem, this.editor));
      else showFailure(this.#verdict, error);
    }
    this.#verdict.ariaBusy = "false";
  }

  async #submit() {
    if (this.#submitting) return;
    this.#submitting = true;
    fill(this.#messages);
    const sent = this.editor.text;
    try {
      const { id } = await this.#post("jobs", this.#signal);
      this.#keeper.ran(sent, id);
      location.hash = `#/jobs/${id}`;
    } catch (error) {
      if (isAboutSpec(error) && sent === this.editor.text) {
        this.#checking.abort();
        this.#verdict.ariaBusy = "false";
        fill(this.#verdict, describeFaults(error.problem, this.editor));
        this.#verdict.prepend(notice("error", "Not submitted"));
        this.#verdict.scrollIntoView({ block: "nearest" });
      } else {
        showFailedAction(this.#messages, error);
        this.#messages.scrollIntoView({ block: "nearest" });
      }
    }
    this.#submitting = false;
  }

  /**
   * @param {string} path
   * @param {AbortSignal} signal
   */
  #post(path, signal) {
    const body = this.editor.text;
    const headers = { "Content-Type": `${mediaTypeOf(body)}; charset=utf-8` };
    return json(path, { method: "POST", body, headers, signal });
  }

  /** @param {DragEvent} event */
  #dropped(event) {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    this.#take([...event.dataTransfer.files]);
  }

  /**
   * Opens a file of JSON or YAML as the spec, and adds any other to it as a table.
   * @param {File[]} files
   */
  async #take(files) {
    for (const file of files) {
      const content = file.size <= LARGEST_FILE ? await textOf(file) : "\0";
      const table = tableInsertion(this.editor.text, file.name, content);
      if (content.includes("\0")) {
        fill(
          this.#messages,
          notice("error", `${file.name} was not added`, "It must be text, such as CSV, of at most 20 MB."),
        );
      } else if (/\.(json|ya?ml)$/i.test(file.name)) {
        this.editor.open(content);
      } else if (table) {
        this.editor.apply(table.edit);
        const use = html("code", {}, `${table.name}(t)`);
        this.#messages.append(
          notice("good", `${file.name} is now a table`, "Any formula may call it, as in ", use, "."),
        );
      } else {
        fill(
          this.#messages,
          notice("error", `${file.name} was not added`, "The spec, and its tables, must be an object."),
        );
      }
    }
  }

  async #copy() {
    const spec = this.editor.text;
    const url = new URL("v1/jobs", location.href).href;
    const command = curlCommand({ url, spec, mediaType: mediaTypeOf(spec), signedIn: apiKey() !== "" });
    const shown = html("pre", { class: "command", tabindex: 0 }, command);
    try {
      await navigator.clipboard.writeText(command);
      fill(this.#messages, notice("good", "Copied"), shown);
    } catch {
      // Over plain HTTP, browsers offer a clipboard only on loopback.
      fill(this.#messages, notice("plain", "Copy the selected command"), shown);
      getSelection()?.selectAllChildren(shown);
    }
  }
}

/**
 * Spreadsheets save text as UTF-8, as UTF-16 with a byte order mark, or in Windows' Western code page.
 * @param {File} file
 */
async function textOf(file) {
  const content = new Uint8Array(await file.arrayBuffer());
  const encoding = content[0] === 0xff ? "utf-16le" : content[0] === 0xfe ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(content);
  } catch {
    return new TextDecoder("windows-1252").decode(content);
  }
}

/**
 * @param {unknown} error
 * @returns {error is ApiError}
 */
function isAboutSpec(error) {
  return error instanceof ApiError && ["INVALID_SPEC", "MALFORMED_JSON"].includes(error.problem.code);
}
