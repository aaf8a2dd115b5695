import { findPointers } from "./places.js";
import { isJson, tokens } from "./tokens.js";

/** @typedef {import("./tokens.js").Span & {insert: string}} Edit */

/**
 * Adds the comma that JSON lacks between a value and the next line. A parser notices only at that line.
 * @param {string} text
 * @param {number} noticed where the parser stopped
 * @returns {Edit | undefined}
 */
export function missingComma(text, noticed) {
  const all = isJson(text) ? [...tokens(text)].filter(({ kind }) => kind !== "comment") : [];
  const index = all.findIndex(({ to }) => to > noticed);
  const [before, after] = [all[index - 1], all[index]];
  if (!before || "{[,:".includes(text[before.from]) || "}],:".includes(text[after.from])) return undefined;
  const endsValue = "}]".includes(text[before.from]) || text[all[index - 2]?.from] === ":";
  const isOnNewLine = text.slice(before.to, after.from).includes("\n");
  const isNext = after.kind === "key" ? endsValue : isOnNewLine && after.kind !== "word";
  return isNext ? { from: before.to, to: before.to, insert: "," } : undefined;
}

/**
 * Takes out a key with a plain value, with its comma, and with its line if it has one to itself.
 * @param {string} text
 * @param {string} pointer
 * @returns {Edit | undefined}
 */
export function removal(text, pointer) {
  const [place] = findPointers(text, [pointer]);
  if (!place?.whole || !place.key || place.nested) return undefined;
  const [head, tail] = [text.slice(0, place.key.from), text.slice(place.value.to)];
  const following = /^[ \t]*,\s*/.exec(tail)?.[0];
  if (following) return { from: head.length, to: place.value.to + following.length, insert: "" };
  const kept = head.trimEnd();
  const lastLine = kept.slice(kept.lastIndexOf("\n") + 1);
  // What follows the value must not come to stand within a comment.
  const from = /#|\/\//.test(lastLine) ? head.length : kept.length - Number(kept.endsWith(","));
  return { from, to: place.value.to, insert: "" };
}

/**
 * Adds a file of CSV to the spec's tables, under a name that is made of the file's and is not yet used.
 * @param {string} text
 * @param {string} fileName
 * @param {string} csv
 * @returns {{name: string, edit: Edit} | undefined} undefined if the spec or its tables are no object
 */
export function tableInsertion(text, fileName, csv) {
  const stem = fileName
    .replace(/\.\w+$/, "")
    .replace(/\W+/g, "_")
    .replace(/^(?![a-z])/i, "table_");
  let name = stem;
  for (let copy = 2; new RegExp(`\\b${name}["']?\\s*:`).test(text); copy++) name = `${stem}${copy}`;
  const [place] = findPointers(text, ["/tables"]);
  if (!place?.nested) return undefined;
  const quoted = isJson(text) ? JSON.stringify : String;
  const table = `${quoted(name)}: {${quoted("csv")}: ${JSON.stringify(csv)}}`;
  const entry = place.whole ? table : `${quoted("tables")}: {${table}}`;
  const { from, to } = place.value;
  if (text[from] === "{")
    return { name, edit: { from: to, to, insert: `${/^\s*/.exec(text.slice(to))?.[0]}${entry},` } };
  const indent = " ".repeat(from - text.lastIndexOf("\n", from - 1) - 1);
  const block = place.whole ? table : `tables:\n${indent}  ${table}`;
  return { name, edit: { from, to: from, insert: `${block}\n${indent}` } };
}
