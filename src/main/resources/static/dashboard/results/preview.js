import { ApiError, json } from "../api/client.js";
import { seriesStyle } from "../plot/colours.js";
import { HeatMap } from "../plot/heat-map.js";
import { LineChart } from "../plot/line-chart.js";
import { rangeOf } from "../plot/scale.js";
import { isSlender } from "../plot/viewport.js";
import { fill, html } from "../ui/dom.js";
import { inUnit, number, withUnit } from "../ui/format.js";
import { card, choice } from "../ui/widgets.js";
import { Model } from "./model.js";
import { extentOf, flatten, lineOf } from "./sampling.js";

/**
 * The field of a job that has no result, or none yet. The card stays hidden until there is one to show.
 * @param {string} id
 * @param {AbortSignal} signal
 */
export function previewCard(id, signal) {
  const [chart, map] = [new LineChart(), new HeatMap()];
  const [caption, controls, holder] = [html("span"), html("span"), html("div")];
  const element = card("Preview", html("div", { class: "controls" }, controls, caption), holder);
  element.hidden = true;
  /** @type {{model?: Model, field?: string, title: string, busy?: boolean, stale?: boolean}} */
  const state = { title: "" };

  async function draw() {
    const body = await json(`jobs/${id}/preview`, { query: { field: state.field }, signal });
    const model = (state.model ??= await Model.open(id, {}, signal));
    const { units = {}, fields = {}, sweep, fit } = model.spec;
    const [x, y, z] = Object.keys(body.axes);
    // The shape of a study's model may change from solve to solve.
    const outline = y && !z && !sweep && !fit ? await model.outline(state.field) : undefined;
    const name = body.field ?? "u";
    const frame = body.times ? body.values[0] : body.values;
    const middle = z && body.axes[z].length >> 1;
    const values = flatten(z ? frame[middle] : frame);
    if (element.hidden && Object.keys(fields).length > 1) {
      fill(
        controls,
        choice("Field", Object.keys(fields), name, (field) => renew(state.title, field)),
      );
    }
    element.hidden = false;
    if (!holder.firstChild) holder.append(y ? map.element : chart.element);
    fill(
      caption,
      state.title,
      body.times && `, at t = ${inUnit(number(body.times[0], 9), units.time)}`,
      z && `, z = ${number(body.axes[z][middle])}`,
    );
    if (y) {
      const extent = { x: extentOf(body.axes[x]), y: extentOf(body.axes[y]) };
      map.show({
        whole: { plane: { x: body.axes[x], y: body.axes[y], values }, outline },
        names: { x, y, value: name },
        units: { length: units.length, value: units[name] },
        extent,
        range: rangeOf(values),
        contours: false,
        stretched: isSlender(extent),
        marks: [],
      });
    } else {
      const series = [{ ...lineOf({ axes: body.axes, values }, x), label: name, ...seriesStyle(0) }];
      chart.show({
        title: state.title,
        names: { x: withUnit(x, units.length), y: withUnit(name, units[name]) },
        series,
      });
    }
  }

  /**
   * One request runs at a time. One that is refused changes nothing, since the picture names its own time.
   * @param {string} title
   * @param {string} [field]
   */
  async function renew(title, field = state.field) {
    Object.assign(state, { title, field, stale: true });
    while (state.stale && !state.busy && !signal.aborted) {
      Object.assign(state, { stale: false, busy: true });
      await draw().catch((error) => error instanceof ApiError || signal.aborted || reportError(error));
      state.busy = false;
    }
  }

  return { element, renew };
}
