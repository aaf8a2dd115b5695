/** @typedef {{from: number, to: number}} Span */
/** @typedef {Span & {kind: "comment" | "key" | "string" | "word" | "sign"}} Token */

const TOKEN =
  /(?<comment>\/\/.*|#.*|\/\*[^]*?(?:\*\/|$))|(?<string>"(?:[^"\\\n]|\\.)*"?)|(?<sign>[{}[\]:,])|[^\s{}[\]:,"/#]+|\//g;
const COLON = /\s*:/y;

/**
 * Cuts JSON, with the comments that the service allows, into tokens. Any text can be cut, however broken.
 * @param {string} text
 * @returns {Generator<Token>}
 */
export function* tokens(text) {
  for (const { 0: match, index: from, groups = {} } of text.matchAll(TOKEN)) {
    const to = from + match.length;
    COLON.lastIndex = to;
    if (groups.string) yield { from, to, kind: COLON.test(text) ? "key" : "string" };
    else yield { from, to, kind: groups.comment ? "comment" : groups.sign ? "sign" : "word" };
  }
}

/**
 * JSON if the text opens as JSON does, and otherwise YAML.
 * @param {string} text
 */
export function isJson(text) {
  for (const { kind, from } of tokens(text)) {
    if (kind !== "comment") return kind === "sign" || text[from] === "/";
  }
  return true;
}

/** @param {string} text */
export function mediaTypeOf(text) {
  return isJson(text) ? "application/json" : "application/yaml";
}
