import { EditorView, HighlightStyle, StreamLanguage, syntaxHighlighting, tags } from "../../vendor/codemirror.js";

/** JSON as the service reads it. A strict grammar would take its comments for faults. */
export const lenientJson = StreamLanguage.define({
  startState: () => ({ inComment: false, depth: 0 }),
  indent: ({ depth }, line, { unit }) => unit * Math.max(depth - Number(/^[}\]]/.test(line)), 0),
  token(stream, state) {
    if (state.inComment || stream.match("/*")) {
      state.inComment = !stream.match(/^.*?\*\//);
      if (state.inComment) stream.skipToEnd();
      return "comment";
    }
    if (stream.match(/^(\/\/|#).*/)) return "comment";
    if (stream.match(/^"(?:[^"\\]|\\.)*"?/)) return stream.match(/^\s*:/, false) ? "propertyName" : "string";
    if (stream.match(/^[\w.+-]+/)) return "number";
    const sign = stream.next() ?? "";
    state.depth += Number(/[{[]/.test(sign)) - Number(/[}\]]/.test(sign));
    return sign.trim() ? "punctuation" : null;
  },
});

const tinted = (/** @type {string} */ colour) => `color-mix(in srgb, var(${colour}) 14%, transparent)`;

/** The editor in the page's colours. The page's style sheets do not reach into its shadow tree, but their variables do. */
export const look = [
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.string, color: "var(--good)" },
      { tag: [tags.number, tags.content], color: "var(--series-0)" },
      { tag: [tags.comment, tags.punctuation], color: "var(--muted)" },
    ]),
  ),
  EditorView.theme({
    "&": { height: "100%", fontSize: "13px" },
    "&.cm-focused": { outline: "none" },
    ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "21px", fontVariantLigatures: "none" },
    ".cm-content": { padding: "12px 0", caretColor: "var(--text)" },
    ".cm-gutters": { border: "0", background: "none", color: "var(--muted)", fontSize: "11px" },
    ".cm-lineNumbers .cm-gutterElement": { minWidth: "30px" },
    ".cm-lintRange-error": { backgroundColor: tinted("--error") },
    ".cm-tooltip, .cm-panels": { border: "1px solid var(--edge)", background: "var(--card)", color: "var(--text)" },
    ".cm-tooltip": { maxWidth: "min(420px, 90vw)", borderRadius: "6px" },
    ".cm-tooltip-autocomplete > ul > li[aria-selected]": { background: tinted("--accent"), color: "var(--text)" },
    ".cm-completionInfo": { width: "260px" },
    ".cm-button, .cm-textfield": { background: "var(--card)", color: "var(--text)" },
    ".meaning": { padding: "6px 10px" },
  }),
];
