import { seriesStyle, viridisCss } from "../plot/colours.js";
import { LineChart } from "../plot/line-chart.js";
import { extremes, marksOf } from "../plot/marks.js";
import { withUnit } from "../ui/format.js";
import { toggle } from "../ui/widgets.js";
import { valueAt } from "./comparison.js";
import { lineOf, spliced, spread } from "./sampling.js";

/** @import { Result } from "./result.js" */
/** @import { View } from "./viewer.js" */

const BACKGROUND_FRAMES = 6;

/**
 * A 1D result: the chosen frame, over a few others that show its course.
 * @param {Result} result
 * @param {import("./model.js").Model} model
 * @param {() => unknown} refresh
 * @returns {View}
 */
export function profileView(result, model, refresh) {
  const chart = new LineChart();
  const [axis] = result.axisNames;
  const background = spread(result.times.length, BACKGROUND_FRAMES);
  const units = result.summary.units ?? {};
  let named = true;
  chart.onView = refresh;

  return {
    element: chart.element,
    controls: [
      toggle("Names", named, (checked) => {
        named = checked;
        refresh();
      }),
    ],
    async prepare(part, wholeRun) {
      const name = part.field ?? "u";
      const others = wholeRun ? background : [];
      /** @param {number} frame */
      const fetchLine = async (frame) => {
        const whole = await result.frame({ ...part, frame });
        const { view } = chart;
        const closer =
          view && whole.stride > 1 ? await result.frame({ ...part, frame, window: { [axis]: view } }) : whole;
        return { frame: closer, line: spliced(lineOf(whole, axis), lineOf(closer, axis)), whole };
      };
      const [outline, chosen, ...frames] = await Promise.all([
        model.outline(part.field),
        fetchLine(part.frame),
        ...others.map(fetchLine),
      ]);
      const faint = frames.map(({ line }, i) => ({
        ...line,
        label: result.when(others[i]),
        // The ends of the colour map would vanish on a light or a dark page.
        colour: viridisCss(0.2 + (0.7 * i) / Math.max(others.length - 1, 1)),
        faint: true,
      }));
      const label = result.times.length > 0 ? `${name} at ${result.when(part.frame)}` : name;
      const series = [...faint, { ...chosen.line, label, colour: seriesStyle(result.times.length > 0 ? 1 : 0).colour }];
      const { x } = chosen.line;
      const places = (outline ? marksOf(outline) : []).map((mark) =>
        mark.kind === "probe" ? { ...mark, at: [mark.at[0], valueAt(chosen.line, mark.at[0]) ?? NaN] } : mark,
      );
      const annotations = named && {
        marks: [
          ...extremes({ x: chosen.whole.axes[axis], values: chosen.whole.values }),
          ...places.filter(({ kind }) => kind !== "boundary"),
        ],
        dividers: outline?.materials
          .flatMap(({ loops }) => loops.flat(2))
          .filter((at) => at > x[0] && at < x[x.length - 1]),
      };
      const names = { x: withUnit(axis, units.length), y: withUnit(name, units[name]) };
      return {
        frame: chosen.frame,
        draw: (range) =>
          chart.show({ title: `Profile of ${label}`, names, series, range, height: 380, ...annotations }),
      };
    },
  };
}
