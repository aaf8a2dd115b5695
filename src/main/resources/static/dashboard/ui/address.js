/** Browsers refuse to change the address very often, as playing frames would. */
const SETTLE_MILLISECONDS = 100;

/** A page's settings in its address, so that a reload or a copied link shows the same view. */
export class Address {
  #path;
  #query;
  #signal;
  #timer = 0;

  /**
   * @param {string} path
   * @param {string} query
   * @param {AbortSignal} signal aborts when the user leaves
   */
  constructor(path, query, signal) {
    this.#path = path;
    this.#query = new URLSearchParams(query);
    this.#signal = signal;
  }

  /** @param {string} name */
  get(name) {
    return this.#query.get(name) || undefined;
  }

  /**
   * An index below a length, if the setting is one.
   * @param {string} name
   * @param {number} length
   */
  index(name, length) {
    const index = Number(this.get(name));
    return Number.isInteger(index) && index >= 0 && index < length ? index : undefined;
  }

  /** @param {Record<string, string | number | undefined>} settings an empty one is removed */
  set(settings) {
    for (const [name, value] of Object.entries(settings)) {
      if (value === undefined || value === "") this.#query.delete(name);
      else this.#query.set(name, String(value));
    }
    clearTimeout(this.#timer);
    this.#timer = setTimeout(
      () => this.#signal.aborted || history.replaceState(null, "", String(this)),
      SETTLE_MILLISECONDS,
    );
  }

  toString() {
    return `#${this.#path}${this.#query.size > 0 ? `?${this.#query}` : ""}`;
  }
}
