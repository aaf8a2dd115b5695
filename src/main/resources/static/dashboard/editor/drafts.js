import { browserStore, tabStore } from "../ui/storage.js";

/**
 * @typedef {object} Draft
 * @property {string} key its name in the store
 * @property {string} text
 * @property {number} savedAt
 * @property {string[]} jobs the ids of those that it was run as; such a draft is never changed
 */

const PREFIX = "draft:";

/** Of the drafts that were run, and of the jobs of each. A draft that was not run is kept until it is discarded. */
const MOST_RUN = 50;

/**
 * Every draft in this browser, newest first.
 * @returns {Draft[]}
 */
export function drafts() {
  return browserStore
    .names(PREFIX)
    .flatMap((key) => read(key) ?? [])
    .sort((a, b) => b.savedAt - a.savedAt);
}

/** What this tab's editor last held, or else the newest draft. */
export function lastText() {
  return tabStore.get("text") ?? drafts().at(0)?.text;
}

/** @param {string} id a job's */
export function textOfJob(id) {
  return drafts().find((draft) => draft.jobs.includes(id))?.text;
}

/** @param {Draft} draft */
export function discard({ key }) {
  browserStore.remove(key);
}

export function forgetDrafts() {
  browserStore.names(PREFIX).forEach((key) => browserStore.remove(key));
  tabStore.remove("text");
}

/** Saves one editor's text as it changes. It writes over a draft only to carry on with it. */
export class DraftKeeper {
  /** @type {Draft | undefined} */
  #current;

  /**
   * Takes up a text that is no edit, such as an example.
   * @param {string} text
   */
  opened(text) {
    this.#current = drafts().find((draft) => draft.text === text);
    tabStore.set("text", text);
  }

  /**
   * @param {string} text
   * @param {boolean} afresh whether the text before was replaced, rather than changed
   */
  edited(text, afresh) {
    const stored = this.#current && read(this.#current.key);
    // Another tab may have carried on with the same draft, or run it.
    const carriesOn = !afresh && stored && stored.text === this.#current?.text && stored.jobs.length === 0;
    if (carriesOn) {
      this.#current = save({ ...stored, text });
      tabStore.set("text", text);
    } else {
      this.opened(text);
      if (text.trim()) this.#current ??= save(blank(text));
    }
  }

  /**
   * @param {string} text
   * @param {string} id the job's
   */
  ran(text, id) {
    const draft = drafts().find((each) => each.text === text) ?? blank(text);
    save({ ...draft, jobs: [id, ...draft.jobs].slice(0, MOST_RUN) });
    drafts()
      .filter(({ jobs }) => jobs.length > 0)
      .slice(MOST_RUN)
      .forEach(discard);
  }
}

/** @param {string} text */
function blank(text) {
  return { key: PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-"), text, savedAt: 0, jobs: [] };
}

/** @param {Draft} draft */
function save(draft) {
  browserStore.set(draft.key, JSON.stringify({ ...draft, savedAt: Date.now() }));
  return draft;
}

/**
 * @param {string} key
 * @returns {Draft | undefined}
 */
function read(key) {
  const stored = browserStore.get(key);
  return stored === undefined ? undefined : JSON.parse(stored);
}
