import { rangeOf } from "../plot/scale.js";
import { snapshot } from "../plot/snapshot.js";
import { number } from "../ui/format.js";
import { fill, html } from "../ui/dom.js";
import { card, choice, toggle } from "../ui/widgets.js";
import { latestOnly } from "./latest-only.js";
import { mapView } from "./map-view.js";
import { profileView } from "./profile-view.js";
import { timeline } from "./timeline.js";

/** @import { Range } from "../plot/scale.js" */
/** @import { Frame, Part, Result } from "./result.js" */

/**
 * One way of drawing a result. `prepare` fetches what a part needs.
 * @typedef {object} View
 * @property {HTMLElement} element
 * @property {HTMLElement[]} controls
 * @property {() => Part["slice"]} [slice]
 * @property {(part: Part, wholeRun: boolean) => Promise<{frame: Frame, draw: (range: Range) => unknown}>} prepare
 */

/**
 * The card that shows the solution, with the controls that all dimensions share.
 * @param {Result} result
 * @param {import("./model.js").Model} model
 * @param {import("../ui/address.js").Address} address
 * @param {(part: Part) => void} onPart hears of each frame and field that is chosen, and of the first
 */
export function viewer(result, model, address, onPart) {
  const { signal, times, fields, axisNames } = result;
  const state = {
    frame: address.index("frame", times.length) ?? result.lastFrame,
    field: fields.find((name) => name === address.get("field")) ?? fields.at(0),
    wholeRun: true,
  };
  /** @type {Map<string | undefined, Range>} by field; each frame that is shown can widen it */
  const ranges = new Map();
  const picture = html("div");
  const trouble = html("div");
  const note = html("p", { class: "hint" });

  const refresh = latestOnly(picture, trouble, signal, async () => {
    const { frame, field, wholeRun } = state;
    const [surveyed, prepared] = await Promise.all([
      ranges.get(field) ?? result.range(field),
      view.prepare({ frame, field }, wholeRun),
    ]);
    const own = rangeOf(prepared.frame.values);
    const overall = rangeOf(surveyed, own);
    ranges.set(field, overall);
    prepared.draw(wholeRun ? overall : own);
    fill(note, notes(model.spec.domain, axisNames, prepared.frame.stride));
  });
  /** @param {Partial<typeof state>} change */
  const update = (change) => {
    Object.assign(state, change);
    address.set({ frame: state.frame === result.lastFrame ? undefined : state.frame, field: state.field });
    onPart(state);
    return refresh();
  };

  const view = axisNames.length === 1 ? profileView(result, model, refresh) : mapView(result, model, address, refresh);
  picture.append(view.element);
  const controls = [
    fields.length > 1 && choice("Field", fields, state.field ?? "", (field) => update({ field })),
    ...view.controls,
    (times.length > 1 || axisNames.length > 1) &&
      toggle("Scale to this view", false, (own) => update({ wholeRun: !own })),
  ];
  onPart(state);
  refresh();
  return {
    element: card(
      "Solution",
      html("div", { class: "controls" }, controls),
      times.length > 1 &&
        timeline({ count: times.length, start: state.frame, when: result.when }, signal, (frame) => update({ frame })),
      trouble,
      picture,
      note,
    ),
    /** @returns {Part} what is in view */
    part: () => ({ frame: state.frame, field: state.field, slice: view.slice?.() }),
    /** The picture as it stands, once it is current. */
    async picture() {
      if (!(await refresh())) return undefined;
      const slice = view.slice?.();
      const caption = [
        model.spec.name,
        times.length > 0 && result.when(state.frame),
        slice && `${slice.axis} = ${number(result.positions[slice.axis][slice.index])}`,
      ];
      return snapshot(picture.querySelector("figure") ?? picture, caption.filter(Boolean).join(" · "));
    },
  };
}

/**
 * What the picture alone would not tell.
 * @param {{coordinates?: string}} domain
 * @param {string[]} axisNames
 * @param {number} stride
 */
function notes({ coordinates = "" }, axisNames, stride) {
  const round = /spher/i.test(coordinates) ? "a sphere" : "a cylinder";
  return [
    axisNames.includes("r") &&
      (axisNames.length === 1 ? `Along the radius of ${round}. ` : "The body is this section, turned about r = 0. "),
    stride > 1 &&
      `One node in ${stride} along each axis is drawn; zoom in for more. The summary and downloads use them all.`,
  ];
}
