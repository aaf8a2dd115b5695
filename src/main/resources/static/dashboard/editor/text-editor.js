import * as cm from "../../vendor/codemirror.js";
import { html } from "../ui/dom.js";
import { help } from "./help.js";
import { lenientJson, look } from "./look.js";
import { isJson } from "./tokens.js";

/** @import { ViewUpdate } from "@codemirror/view" */
/** @import { Edit } from "./edits.js" */
/** @import { Span } from "./tokens.js" */

/**
 * How a text came about: by a change to the one before, in place of most of it, or from elsewhere.
 * @typedef {"changed" | "replaced" | "opened"} Origin
 */

/**
 * CodeMirror, for a spec in JSON or YAML. It lives in a shadow tree, where it adopts its style sheets: in the document it
 * would add a style element, which the content security policy forbids.
 */
export class TextEditor {
  #language = new cm.Compartment();
  #view;
  element = html("div", { class: "editor" });

  /**
   * @param {string} text
   * @param {(origin: Origin) => void} onChange
   * @param {() => void} onRun
   */
  constructor(text, onChange, onRun) {
    const root = this.element.attachShadow({ mode: "open" });
    const run = { key: "Mod-Enter", run: () => (onRun(), true) };
    const accept = { key: "Tab", run: cm.acceptCompletion };
    this.#view = new cm.EditorView({
      root,
      parent: root,
      doc: text,
      extensions: [
        cm.keymap.of([
          run,
          accept,
          ...cm.closeBracketsKeymap,
          ...cm.defaultKeymap,
          ...cm.historyKeymap,
          ...cm.searchKeymap,
        ]),
        [cm.history(), cm.lineNumbers(), cm.lintGutter(), cm.bracketMatching(), cm.closeBrackets(), help, look],
        this.#language.of(languageOf(text)),
        cm.EditorView.lineWrapping,
        cm.EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
        cm.EditorView.contentAttributes.of({ "aria-label": "Spec" }),
        cm.EditorView.updateListener.of((update) => {
          if (!update.docChanged) return;
          const language = languageOf(this.text);
          if (this.#language.get(update.state) !== language) {
            this.#view.dispatch({ effects: this.#language.reconfigure(language) });
          }
          onChange(originOf(update));
        }),
      ],
    });
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  /**
   * Shows another text, as one step that can be undone.
   * @param {string} insert
   */
  open(insert) {
    const changes = { from: 0, to: this.#view.state.doc.length, insert };
    const annotations = cm.isolateHistory.of("full");
    this.#view.dispatch({ changes, annotations, selection: { anchor: 0 }, userEvent: "open", scrollIntoView: true });
    this.#view.focus();
  }

  /**
   * Makes an edit, as one step that can be undone.
   * @param {Edit} changes
   */
  apply(changes) {
    this.#view.dispatch({ changes, annotations: cm.isolateHistory.of("full") });
    this.select({ from: changes.from, to: changes.from });
  }

  /** @param {(Span & {message: string, severity: "error" | "warning"})[]} remarks */
  mark(remarks) {
    this.#view.dispatch(cm.setDiagnostics(this.#view.state, remarks));
  }

  /** @param {Span} span */
  select({ from, to }) {
    const { length } = this.#view.state.doc;
    const selection = { anchor: Math.min(from, length), head: Math.min(to, length) };
    this.#view.dispatch({ selection, scrollIntoView: true });
    this.#view.focus();
  }

  destroy() {
    this.#view.destroy();
  }
}

/**
 * Left to itself, the browser would keep the old text's colour in a style attribute, which the policy forbids too.
 * @param {InputEvent} event
 * @param {cm.EditorView} view
 */
function typeOverSelection({ inputType, data }, view) {
  if (inputType !== "insertText" || !data || view.state.selection.main.empty) return false;
  view.dispatch(view.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
  return true;
}

/** @param {string} text */
function languageOf(text) {
  return isJson(text) ? lenientJson : cm.yamlLanguage;
}

/**
 * @param {ViewUpdate} update
 * @returns {Origin}
 */
function originOf({ transactions, changes, startState }) {
  if (transactions.some((transaction) => transaction.isUserEvent("open"))) return "opened";
  let removed = 0;
  changes.iterChangedRanges((from, to) => (removed += to - from));
  return removed > startState.doc.length / 2 ? "replaced" : "changed";
}
