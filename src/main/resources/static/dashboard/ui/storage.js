/** Texts by name in one of the browser's stores. Where it is forbidden or full, they last until the page is reloaded. */
class Store {
  /** @type {Map<string, string>} */
  #unsaved = new Map();
  #open;

  /** @param {() => Storage} open which may throw */
  constructor(open) {
    this.#open = open;
  }

  /** Whether a reload would lose something. */
  get hasUnsaved() {
    return this.#unsaved.size > 0;
  }

  /** @param {string} name */
  get(name) {
    return this.#unsaved.get(name) ?? this.#use((store) => store.getItem(scoped(name))) ?? undefined;
  }

  /**
   * @param {string} name
   * @param {string} text
   */
  set(name, text) {
    this.#unsaved.set(name, text);
    this.#use((store) => {
      store.setItem(scoped(name), text);
      this.#unsaved.delete(name);
    });
  }

  /** @param {string} name */
  remove(name) {
    this.#unsaved.delete(name);
    this.#use((store) => store.removeItem(scoped(name)));
  }

  /** @param {string} start what the names begin with */
  names(start) {
    const stored = (this.#use(Object.keys) ?? []).filter((key) => key.startsWith(scoped("")));
    const names = new Set([...this.#unsaved.keys(), ...stored.map((key) => key.slice(scoped("").length))]);
    return [...names].filter((name) => name.startsWith(start));
  }

  /**
   * @template T
   * @param {(store: Storage) => T} action
   */
  #use(action) {
    try {
      return action(this.#open());
    } catch {
      return undefined;
    }
  }
}

/** Lasts as long as the tab. */
export const tabStore = new Store(() => sessionStorage);

/** Outlives the tab, and is shared with the others. */
export const browserStore = new Store(() => localStorage);

/**
 * Services behind one gateway share an origin, and one must not be sent another's key.
 * @param {string} name
 */
export function scoped(name) {
  return new URL(".", location.href).pathname + name;
}
