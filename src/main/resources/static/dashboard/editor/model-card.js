import { ApiError } from "../api/client.js";
import { fetchOutline } from "../api/outline.js";
import { Sketch } from "../plot/sketch.js";
import { fill, html } from "../ui/dom.js";
import { number } from "../ui/format.js";
import { card, choice, slider } from "../ui/widgets.js";
import { typedEquations } from "./help.js";
import { mediaTypeOf } from "./tokens.js";

/** @import { Outline } from "../api/types.js" */

/** The places at which a box can be cut along an axis. */
const SECTIONS = 41;

/** A sketch of the spec in the editor. While the spec has faults, the last sound one stays, dimmed. */
export class ModelCard {
  #sketch = new Sketch();
  #controls = html("div", { class: "controls" });
  #equation = html("pre", { class: "equation", "aria-label": "Equation" });
  #note = html("p", { class: "hint" }, "The model is drawn here once the spec can be read.");
  /** @type {{field?: string, across?: string, section: number}} */
  #chosen = { section: SECTIONS >> 1 };
  #text = "";
  #shape = "";
  #asking = new AbortController();
  #signal;
  element = card("Model", this.#equation, this.#controls, this.#sketch.element, this.#note);

  /** @param {AbortSignal} signal */
  constructor(signal) {
    this.#signal = signal;
  }

  /** @param {string} text */
  async show(text) {
    this.#text = text;
    this.#asking.abort();
    this.#asking = new AbortController();
    const signal = AbortSignal.any([this.#signal, this.#asking.signal]);
    const spec = { body: text, mediaType: mediaTypeOf(text) };
    try {
      const first = await fetchOutline(spec, {}, signal);
      this.#offerChoices(first);
      const { field, across, section } = this.#chosen;
      const axis = first.axes.find(({ name }) => name === across);
      /** @type {import("../api/types.js").Window} */
      const cut = axis ? { [axis.name]: [placeOf(axis, section), placeOf(axis, section)] } : {};
      const outline = field || axis ? await fetchOutline(spec, { field, window: cut }, signal) : first;
      this.#sketch.show(outline, (view) => fetchOutline(spec, { field, window: { ...cut, ...view } }, signal));
      this.#say("");
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof ApiError)) throw error;
      const tooLarge = error.problem.errors?.find(({ code }) => code === "TOO_LARGE");
      this.#say(tooLarge?.detail ?? "The model is drawn again once the spec can be read.");
    }
  }

  /** @param {string} [understood] the service's reading of an equation that is given as text */
  async showEquation(understood) {
    const text = this.#text;
    const equation = understood ?? (await typedEquations(text));
    if (text === this.#text) fill(this.#equation, equation);
  }

  /** @param {string} trouble */
  #say(trouble) {
    this.#sketch.element.classList.toggle("outdated", trouble !== "");
    this.#equation.classList.toggle("outdated", trouble !== "");
    fill(this.#note, trouble);
  }

  /** @param {Outline} outline */
  #offerChoices({ fields, axes }) {
    const shape = JSON.stringify([fields, axes.map(({ name, domain }) => [name, domain])]);
    if (shape === this.#shape) return;
    this.#shape = shape;
    this.#chosen = { section: SECTIONS >> 1 };
    const holder = html("div", { class: "slider" });
    /** @param {{field?: string, across?: string, section?: number}} change */
    const choose = (change) => {
      Object.assign(this.#chosen, change);
      this.show(this.#text);
    };
    /** @param {string} across */
    const cutAcross = (across) => {
      const [axis] = axes.filter(({ name }) => name === across);
      const describe = (/** @type {number} */ section) => `${across} = ${number(placeOf(axis, section), 4)}`;
      fill(
        holder,
        slider("Section", SECTIONS, SECTIONS >> 1, describe, (section) => choose({ across, section })).element,
      );
      return { across, section: SECTIONS >> 1 };
    };
    const names = axes.map(({ name }) => name);
    if (axes.length === 3) cutAcross(names[2]);
    fill(
      this.#controls,
      fields.length > 1 && choice("Field", fields, fields[0], (field) => choose({ field })),
      axes.length === 3 && [choice("Across", names, names[2], (across) => choose(cutAcross(across))), holder],
    );
  }
}

/**
 * @param {Outline["axes"][0]} axis
 * @param {number} section
 */
function placeOf({ domain: [from, to] }, section) {
  return Math.min(from + ((to - from) * section) / (SECTIONS - 1), to);
}
