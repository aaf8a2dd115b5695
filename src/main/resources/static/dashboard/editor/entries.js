import { yamlLanguage } from "../../vendor/codemirror.js";
import { isJson, tokens } from "./tokens.js";

/** @import { SyntaxNode } from "@lezer/common" */
/** @import { Span } from "./tokens.js" */

/**
 * A value in a spec's text.
 * @typedef {object} Entry
 * @property {string} pointer as in RFC 6901
 * @property {Span} [key] none in a list, or at the root
 * @property {Span} value the first character of an object or a list
 * @property {boolean} nested whether it is an object or a list
 */

/**
 * Every value in a text of JSON or YAML, in order, as far as the text can be read.
 * @param {string} text
 * @returns {Generator<Entry>}
 */
export function* entries(text) {
  if (isJson(text)) return yield* jsonEntries(text);
  const root = parts(yamlLanguage.parser.parse(text).topNode.getChild("Document")).at(0);
  if (root) yield* yamlEntries(text, root, "");
}

/**
 * A key or a word without its quotes.
 * @param {string} text
 * @param {Span} span
 */
export function wordAt(text, { from, to }) {
  const written = text.slice(from, to);
  try {
    return written.startsWith('"') ? String(JSON.parse(written)) : written.replace(/^'(.*)'$/, "$1");
  } catch {
    return written;
  }
}

/**
 * @param {string} text
 * @returns {Generator<Entry>}
 */
function* jsonEntries(text) {
  /** @type {{pointer: string, isList: boolean, items: number, key?: Span}[]} */
  const open = [];
  for (const { kind, from, to } of tokens(text)) {
    const parent = open.at(-1);
    const sign = kind === "sign" ? text[from] : "";
    if (kind === "comment" || sign === "," || sign === ":") continue;
    if (sign === "}" || sign === "]") {
      open.pop();
    } else if (parent && !parent.isList && (!parent.key || kind === "key")) {
      parent.key = { from, to };
    } else {
      const key = parent?.key;
      const pointer = parent ? `${parent.pointer}/${key ? step(text, key) : parent.items++}` : "";
      if (parent) parent.key = undefined;
      yield { pointer, key, value: { from, to }, nested: sign !== "" };
      if (sign) open.push({ pointer, isList: sign === "[", items: 0 });
    }
  }
}

/**
 * @param {string} text
 * @param {SyntaxNode} node
 * @param {string} pointer
 * @param {Span} [key]
 * @returns {Generator<Entry>}
 */
function* yamlEntries(text, node, pointer, key) {
  const inner = ["Anchored", "Tagged"].includes(node.name) && node.lastChild;
  if (inner) return yield* yamlEntries(text, inner, pointer, key);
  const nested = /Mapping|Sequence/.test(node.name);
  // A block begins with the space and the comments before its first key or dash.
  const { from } =
    (/^Block(Mapping|Sequence)/.test(node.name) && (node.getChild("Pair") ?? node.getChild("-"))) || node;
  yield { pointer, key, value: { from, to: nested ? from + 1 : node.to }, nested };
  for (const [index, child] of (nested ? parts(node) : []).entries()) {
    const [first, second] = parts(child);
    if (first && child.name === "Pair") {
      const name = { from: first.from, to: first.to };
      yield* yamlEntries(text, second ?? first, `${pointer}/${step(text, name)}`, name);
    } else if (first) {
      yield* yamlEntries(text, first, `${pointer}/${index}`);
    }
  }
}

/**
 * A node's children, less its signs and comments.
 * @param {SyntaxNode | null} node
 */
function parts(node) {
  const found = [];
  for (let child = node?.firstChild; child; child = child.nextSibling) {
    if (/^(?!Comment|Directive|DocEnd)[A-Z]/.test(child.name)) found.push(child);
  }
  return found;
}

/**
 * A key as it stands in a pointer.
 * @param {string} text
 * @param {Span} key
 */
function step(text, key) {
  return wordAt(text, key).replaceAll("~", "~0").replaceAll("/", "~1");
}
