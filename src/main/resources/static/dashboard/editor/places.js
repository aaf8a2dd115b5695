import { entries } from "./entries.js";

/** @import { Span } from "./tokens.js" */

/** @typedef {import("./entries.js").Entry & {whole: boolean}} Place */

/**
 * Finds JSON pointers in a text. A pointer to what is absent finds the nearest thing above it, with `whole` false.
 * @param {string} text
 * @param {string[]} pointers
 * @returns {(Place | undefined)[]}
 */
export function findPointers(text, pointers) {
  const wanted = new Set(pointers.flatMap(lineage));
  const places = new Map();
  // Where a key is repeated, the last wins, since that is the one at fault.
  for (const entry of pointers.length > 0 ? entries(text) : []) {
    if (wanted.has(entry.pointer)) places.set(entry.pointer, entry);
  }
  return pointers.map((pointer) => {
    const nearest = lineage(pointer).findLast((ancestor) => places.has(ancestor));
    const place = nearest === undefined ? undefined : places.get(nearest);
    return place && { ...place, whole: nearest === pointer };
  });
}

/**
 * What to mark for each fault: a wrong value itself, and the key of anything else.
 * @param {string} text
 * @param {{pointer: string, code: string}[]} faults
 */
export function faultSpans(text, faults) {
  const pointers = faults.map((fault) => fault.pointer);
  return findPointers(text, pointers).map((place, i) => {
    if (!place) return undefined;
    const isPlainValue = place.whole && !place.nested;
    return isPlainValue && faults[i].code !== "UNKNOWN_KEY" ? place.value : (place.key ?? place.value);
  });
}

/**
 * The character at a line and column, both counted from 1, or the last visible one before it.
 * @param {string} text
 * @param {number} line
 * @param {number} column
 * @returns {Span}
 */
export function spanAt(text, line, column) {
  const start = text.split("\n", line - 1).reduce((sum, earlier) => sum + earlier.length + 1, 0);
  const to = text.slice(0, start + column).trimEnd().length;
  return { from: Math.max(to - 1, 0), to };
}

/**
 * @param {string} text
 * @param {number} offset
 */
export function lineOf(text, offset) {
  return text.slice(0, offset).split("\n").length;
}

/**
 * A pointer and all above it, from the root down.
 * @param {string} pointer
 */
function lineage(pointer) {
  return pointer.split("/").map((_, depth, steps) => steps.slice(0, depth + 1).join("/"));
}
