import { ApiError, json } from "../api/client.js";
import { fetchOutline } from "../api/outline.js";

/** @import { Outline, Window } from "../api/types.js" */

const CACHED_OUTLINES = 50;

/** A job's spec, and the outlines of it. */
export class Model {
  /** @type {Map<string, Outline | undefined>} */
  #outlines = new Map();
  #signal;

  /**
   * @param {string} id
   * @param {Record<string, number>} parameters those of a sweep's case, or those that a fit found
   * @param {AbortSignal} signal
   */
  static async open(id, parameters, signal) {
    return new Model(await json(`jobs/${id}/spec`, { signal }), parameters, signal);
  }

  /**
   * @param {{name?: string, fields?: object, sweep?: object, fit?: object, domain: Record<string, any>, parameters?: object, units?: import("../api/types.js").Units}} spec
   * @param {Record<string, number>} parameters
   * @param {AbortSignal} signal
   */
  constructor(spec, parameters, signal) {
    this.spec = { ...spec, parameters: { ...spec.parameters, ...parameters } };
    this.#signal = signal;
  }

  /**
   * Undefined if the service gives none: a result can be drawn without.
   * @param {string | undefined} field
   * @param {Window} [window]
   */
  async outline(field, window) {
    const key = JSON.stringify([field, window]);
    if (this.#outlines.has(key)) return this.#outlines.get(key);
    if (this.#outlines.size > CACHED_OUTLINES) this.#outlines.clear();
    const spec = { body: JSON.stringify(this.spec), mediaType: "application/json" };
    try {
      this.#outlines.set(key, await fetchOutline(spec, { field, window }, this.#signal));
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      if (!error.isPassing) this.#outlines.set(key, undefined);
    }
    return this.#outlines.get(key);
  }
}
