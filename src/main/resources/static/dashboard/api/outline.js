import { json } from "./client.js";

/** @import { Outline, Window } from "./types.js" */

/**
 * @param {{body: string, mediaType: string}} spec
 * @param {{field?: string, window?: Window}} part
 * @param {AbortSignal} signal
 * @returns {Promise<Outline>}
 */
export function fetchOutline({ body, mediaType }, { field, window }, signal) {
  const headers = { "Content-Type": `${mediaType}; charset=utf-8` };
  return json("outline", { method: "POST", body, headers, query: { field, window: windowText(window) }, signal });
}

/** @param {Window} [window] */
export function windowText(window = {}) {
  const ranges = Object.entries(window).map(([axis, [from, to]]) => `${axis}:${from}:${to}`);
  return ranges.join(",") || undefined;
}
