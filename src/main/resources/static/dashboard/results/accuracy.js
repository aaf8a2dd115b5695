import { seriesStyle } from "../plot/colours.js";
import { LineChart } from "../plot/line-chart.js";
import { count, inUnit, number } from "../ui/format.js";
import { notice } from "../ui/notices.js";
import { card, figures, optional, table } from "../ui/widgets.js";
import { rough } from "./summary.js";

/** @import { Accuracy, Level } from "../api/types.js" */
/** @import { Series } from "../plot/line-chart.js" */

/**
 * The error estimate, and the convergence plot if several grids were solved.
 * @param {Accuracy} accuracy
 * @param {HTMLElement} statement holds the {@link coverage} of the frame in view
 */
export function accuracyCard(accuracy, statement) {
  const { levels = [], met, observedOrder } = accuracy;
  return card(
    "Accuracy",
    met === true && notice("good", "The accuracy asked for was reached"),
    met === false && notice("warning", "The accuracy asked for was not reached"),
    statement,
    figures([
      ["Estimated error", rough(accuracy.estimate ?? NaN)],
      ["From the grid", optional(accuracy.space, rough)],
      ["From the steps", optional(accuracy.time, rough)],
      ["Observed order", optional(observedOrder, order)],
      ["Observed order in time", optional(accuracy.observedTimeOrder, order)],
      ["Solves", optional(accuracy.solves, count)],
    ]),
    table(
      ["Target", "Estimated error", "Met"],
      Object.entries(accuracy.targets ?? {}).map(([pointer, target]) => [
        pointer,
        optional(target.estimate, rough),
        target.met ? "yes" : "no",
      ]),
    ),
    convergencePlot(levels),
    table(
      ["Intervals", "Nodes", "Steps", "Change", "Estimate", "True error", "Order"],
      levels.map((level) => [
        Object.values(level.intervals).join(" × "),
        count(level.nodes),
        optional(level.steps, count),
        optional(level.change, rough),
        optional(level.estimate, rough),
        optional(level.error, rough),
        optional(level.observedOrder, order),
      ]),
    ),
    table(
      ["Probe", "Extrapolated value"],
      Object.entries(accuracy.extrapolated ?? {}).map(([name, value]) => [name, number(value, 9)]),
    ),
  );
}

/**
 * What the estimate says of one frame, and what it does not.
 * @param {import("./result.js").Result} result
 * @param {import("./result.js").Part} part
 */
export function coverage({ summary, times, fields, lastFrame, when }, { frame, field = "u" }) {
  const { frames, estimate, met, excluded = [] } = summary.accuracy ?? {};
  const isSearch = met !== undefined;
  if (times.length > 1 && frame === 0) return "This frame is the initial state, as the spec gives it.";
  const error = frames?.[frame] ?? (isSearch || frame === lastFrame ? estimate : undefined);
  if (typeof error !== "number") return "The error of this frame was not estimated.";
  const size = inUnit(number(error, 2), fields.length > 1 ? undefined : summary.units?.[field]);
  return [
    `${times.length > 0 ? `At ${when(frame)}, values` : "Values"}${fields.length > 1 ? " of every field" : ""}`,
    isSearch ? " at and between the nodes" : " at the nodes",
    ` are estimated to be within ${size} of the equation's exact solution.`,
    excluded.length > 0 ? " That leaves out the places next to a jump in the boundary values." : "",
    " Errors in the model and its data are not counted.",
  ].join("");
}

/** @param {number | null} value */
function order(value) {
  return value?.toFixed(2) ?? "–";
}

/**
 * The change from grid to grid against intervals, so that on logarithmic axes the slope is the observed order. Estimates
 * are not drawn: each has a margin of its own, so they do not fall at that order.
 * @param {Level[]} levels
 * @returns {Series[]}
 */
export function convergenceSeries(levels) {
  const rising = levels.toSorted((a, b) => meanIntervals(a) - meanIntervals(b));
  /** @type {(label: string, key: "change" | "error", index: number) => Series} */
  const line = (label, key, index) => {
    const known = rising.filter((level) => (level[key] ?? 0) > 0);
    return { label, x: known.map(meanIntervals), y: known.map((level) => level[key] ?? null), ...seriesStyle(index) };
  };
  const lines = [line("Change from the grid before", "change", 0), line("True error", "error", 1)].filter(
    ({ x }) => x.length > 1,
  );
  if (lines.length === 0) return [];
  const { x, y } = lines[lines.length - 1];
  const slope = x.map((intervals) => (Number(y[0]) / 2) * (x[0] / intervals) ** 2);
  return [...lines, { label: "Slope of order 2", x, y: slope, colour: "var(--muted)", dashes: "2 4", faint: true }];
}

/**
 * The geometric mean over the axes.
 * @param {Level} level
 */
function meanIntervals({ intervals }) {
  const counts = Object.values(intervals);
  return counts.reduce((product, factor) => product * factor) ** (1 / counts.length);
}

/** @param {Level[]} levels */
function convergencePlot(levels) {
  const series = convergenceSeries(levels);
  const names = { x: "intervals per axis", y: "largest difference" };
  return series.length > 0 && new LineChart().show({ title: "Convergence plot", names, series, log: true }).element;
}
