import { HeatMap } from "../plot/heat-map.js";
import { extremes } from "../plot/marks.js";
import { isSlender } from "../plot/viewport.js";
import { fill, html } from "../ui/dom.js";
import { number } from "../ui/format.js";
import { choice, slider, toggle } from "../ui/widgets.js";
import { extentOf } from "./sampling.js";

/** @import { Window } from "../api/types.js" */
/** @import { Layers } from "../plot/heat-map.js" */
/** @import { Address } from "../ui/address.js" */
/** @import { Model } from "./model.js" */
/** @import { Part, Result } from "./result.js" */
/** @import { View } from "./viewer.js" */

/**
 * A 2D result, or a slice of a 3D one.
 * @param {Result} result
 * @param {Model} model
 * @param {Address} address
 * @param {() => unknown} refresh
 * @returns {View}
 */
export function mapView(result, model, address, refresh) {
  const { domain } = model.spec;
  const units = result.summary.units ?? {};
  const map = new HeatMap();
  map.onView = refresh;
  let drawn = "";
  const cells = /cell/i.test(domain.layout ?? "");
  const slicer = result.axisNames.length === 3 ? slicing(result.positions, address, refresh) : undefined;
  /** @param {Part["slice"]} slice */
  const drawnAxes = (slice) => result.axisNames.filter((axis) => axis !== slice?.axis);
  const [x, y] = drawnAxes(slicer?.slice()).map((axis) => extentOf(result.ends[axis]));
  const shown = { contours: true, arrows: false, names: true, stretched: isSlender({ x, y }) };
  /** @type {(label: string, option: keyof shown) => HTMLElement} */
  const option = (label, name) =>
    toggle(label, shown[name], (checked) => {
      shown[name] = checked;
      refresh();
    });

  /** @param {Part} part */
  async function fetchLayers(part) {
    const { slice, field, window } = part;
    const [x, y] = drawnAxes(slice);
    const depth = slice && result.positions[slice.axis][slice.index];
    /** @type {Window} */
    const section = slice ? { [slice.axis]: [Number(depth), Number(depth)] } : {};
    const [frame, flux, outline] = await Promise.all([
      result.frame(part),
      shown.arrows ? result.flux(part) : undefined,
      model.outline(field, { ...window, ...section }),
    ]);
    /** @type {(axes: Record<string, number[]>, values: Float64Array) => Layers["plane"]} */
    const plane = (axes, values) => ({ x: axes[x], y: axes[y], values, cells });
    /** @type {Layers} */
    const layers = {
      plane: plane(frame.axes, frame.values),
      flux: flux && [plane(flux.axes, flux.components[x]), plane(flux.axes, flux.components[y])],
      outline,
    };
    return { frame, layers };
  }

  return {
    element: html("div", { class: "stack tight" }, slicer?.element, map.element),
    controls: [
      option("Names", "names"),
      option("Contours", "contours"),
      option("Flux arrows", "arrows"),
      option("Stretch", "stretched"),
    ],
    slice: slicer?.slice,
    async prepare(chosen) {
      const part = { ...chosen, slice: slicer?.slice() };
      const [x, y] = drawnAxes(part.slice);
      if (drawn !== x + y) map.viewport.view = undefined;
      drawn = x + y;
      const { view } = map.viewport;
      const whole = await fetchLayers(part);
      const closer = view && (await fetchLayers({ ...part, window: { [x]: view.x, [y]: view.y } }));
      const { outline } = whole.layers;
      /** @param {string} axis */
      const extent = (axis) =>
        outline?.axes.find(({ name }) => name === axis)?.domain ??
        extentOf(whole.frame.axes[axis], cells ? domain[axis] : undefined);
      const value = part.field ?? "u";
      return {
        frame: (closer ?? whole).frame,
        draw: (range) =>
          map.show({
            whole: whole.layers,
            detail: view && closer && { ...closer.layers, view },
            names: { x, y, value },
            units: { length: units.length, value: units[value] },
            extent: { x: extent(x), y: extent(y) },
            range,
            contours: shown.contours,
            stretched: shown.stretched,
            marks: shown.names ? extremes(whole.layers.plane) : undefined,
          }),
      };
    },
  };
}

/**
 * The controls that choose a slice: the axis that it lies across, and its place along that axis.
 * @param {Record<string, number[]>} positions
 * @param {Address} address
 * @param {() => unknown} refresh
 */
function slicing(positions, address, refresh) {
  const names = Object.keys(positions);
  const holder = html("div", { class: "slider" });
  const changed = () => {
    const { axis, index } = current();
    address.set({ across: axis, slice: index });
    refresh();
  };
  /** @type {(axis: string, start?: number) => () => {axis: string, index: number}} */
  const across = (axis, start) => {
    const places = positions[axis];
    const place = slider(
      "Slice",
      places.length,
      start ?? places.length >> 1,
      (i) => `${axis} = ${number(places[i])}`,
      changed,
    );
    fill(holder, place.element);
    return () => ({ axis, index: place.index() });
  };
  const first = names.find((name) => name === address.get("across")) ?? names[2];
  let current = across(first, address.index("slice", positions[first].length));
  const picker = choice("Across", names, first, (axis) => {
    current = across(axis);
    changed();
  });
  return { element: html("div", { class: "timeline" }, picker, holder), slice: () => current() };
}
