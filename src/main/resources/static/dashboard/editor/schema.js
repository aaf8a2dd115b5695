import { entries, wordAt } from "./entries.js";
import { isJson } from "./tokens.js";

/**
 * The parts of JSON Schema that the API's document uses.
 * @typedef {object} Shape
 * @property {string} [$ref]
 * @property {string} [description]
 * @property {string} [type]
 * @property {string[]} [enum]
 * @property {Shape[]} [oneOf]
 * @property {Shape[]} [anyOf]
 * @property {Shape} [items]
 * @property {Record<string, Shape>} [properties]
 * @property {Shape | boolean} [additionalProperties]
 */

/** @typedef {{label: string, info?: string, apply: string}} Suggestion */

/** Stands where the cursor is, so that the half-written text can be read for its pointer. */
const MARKER = "§";

/** What may be written at each place in a spec, and what it means. */
export class SpecSchema {
  #shapes;

  /** @param {Record<string, Shape>} shapes the components of the OpenAPI document */
  constructor(shapes) {
    this.#shapes = shapes;
  }

  /**
   * What the key at a position means.
   * @param {string} text
   * @param {number} position
   */
  explain(text, position) {
    const all = [...entries(text)];
    const entry = all.find(({ key }) => key && key.from <= position && position <= key.to);
    const meaning = entry && meaningOf(this.#at(entry.pointer, typesIn(text, all)));
    return meaning && entry.key ? { ...entry.key, meaning } : undefined;
  }

  /**
   * What the types of a spec's equations stand for.
   * @param {string} text
   */
  equations(text) {
    const types = typesIn(text, [...entries(text)]);
    const pointers = [...types.keys()].filter((pointer) => /^(\/fields\/[^/]+)?\/equation$/.test(pointer));
    return [...new Set(pointers.map((pointer) => meaningOf(this.#at(pointer, types))?.replace(/\.( .*)?$/, "")))].join(
      "\n",
    );
  }

  /**
   * The keys or the words that could be written at a position, and the span that one would replace.
   * @param {string} text
   * @param {number} position
   * @returns {{from: number, to: number, typed: string, suggestions: Suggestion[]}}
   */
  suggest(text, position) {
    const lineStart = text.lastIndexOf("\n", position - 1) + 1;
    const [opened, typed] = /"?([\w-]*)$/.exec(text.slice(Math.max(lineStart, position - 40), position)) ?? ["", ""];
    const closing = (opened.startsWith('"') ? /^[\w-]*"?/ : /^[\w-]*/).exec(text.slice(position))?.[0] ?? "";
    const [from, to] = [position - opened.length, position + closing.length];
    const isValue = /:[ \t]*$/.test(text.slice(Math.max(lineStart, from - 40), from));
    const colon = isValue || /^[ \t]*:/.test(text.slice(to)) ? "" : ": ";
    const quoted = isJson(text) ? JSON.stringify : String;
    const probe = text.slice(0, from) + quoted(MARKER) + (colon && ": 0") + text.slice(to);
    const all = [...entries(probe)];
    const pointer = all.find((entry) => (isValue ? entry.value : entry.key)?.from === from)?.pointer;
    if (!pointer) return { from, to, typed, suggestions: [] };
    const types = typesIn(probe, all);
    if (isValue) {
      const words = new Set(this.#at(pointer, types).flatMap((shape) => shape.enum ?? []));
      return { from, to, typed, suggestions: [...words].map((label) => ({ label, apply: quoted(label) })) };
    }
    const parent = pointer.slice(0, pointer.lastIndexOf("/"));
    const present = new Set(all.map((entry) => entry.pointer));
    const keys = new Set(this.#at(parent, types).flatMap((shape) => Object.keys(shape.properties ?? {})));
    const suggestions = [...keys]
      .filter((key) => !present.has(`${parent}/${key}`))
      .map((key) => ({ label: key, info: meaningOf(this.#at(`${parent}/${key}`, types)), apply: quoted(key) + colon }));
    return { from, to, typed, suggestions };
  }

  /**
   * The shapes that a value may have. Where its object has a known `type`, only those of that type.
   * @param {string} pointer
   * @param {Map<string, string>} types by the pointer of the object
   * @returns {Shape[]}
   */
  #at(pointer, types) {
    const cut = pointer.lastIndexOf("/");
    const key = pointer.slice(cut + 1);
    /** @type {(shape: Shape) => Shape | boolean | undefined} */
    const inner = ({ properties = {}, items, additionalProperties }) =>
      Object.hasOwn(properties, key) ? properties[key] : (items ?? additionalProperties);
    const stated = cut < 0 ? [this.#shapes.Spec] : this.#at(pointer.slice(0, cut), types).map(inner);
    const shapes = stated.flatMap((shape) => (typeof shape === "object" ? this.#alternatives(shape) : []));
    const type = types.get(pointer) ?? "";
    const typed = shapes.filter(({ properties }) =>
      this.#alternatives(properties?.type ?? {}).some((each) => each.enum?.includes(type)),
    );
    return typed.length > 0 ? typed : shapes;
  }

  /**
   * @param {Shape} shape
   * @returns {Shape[]} itself, and all that it refers to
   */
  #alternatives(shape) {
    const named = shape.$ref ? [this.#shapes[shape.$ref.slice(shape.$ref.lastIndexOf("/") + 1)]] : [];
    return [shape, ...[...named, ...(shape.oneOf ?? shape.anyOf ?? [])].flatMap((other) => this.#alternatives(other))];
  }
}

/** @param {Shape[]} shapes the most particular first */
function meaningOf(shapes) {
  return shapes.find((shape) => shape.description)?.description;
}

/**
 * @param {string} text
 * @param {import("./entries.js").Entry[]} all
 */
function typesIn(text, all) {
  const typed = all.filter(({ pointer }) => pointer.endsWith("/type"));
  return new Map(typed.map(({ pointer, value }) => [pointer.slice(0, -"/type".length), wordAt(text, value)]));
}
