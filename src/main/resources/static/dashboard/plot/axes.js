import { svg } from "../ui/dom.js";

/** @import { Scale, Tick } from "./scale.js" */

/** The room around a plot for its axes, in pixels. */
export const MARGIN = { top: 26, bottom: 42, right: 16 };

const DIGIT_WIDTH = 7;

/**
 * The room that labels need beside a vertical axis.
 * @param {Tick[]} ticks
 */
export function labelWidth(ticks) {
  return 12 + DIGIT_WIDTH * Math.max(3, ...ticks.map((tick) => tick.label.length));
}

/** @param {Scale} scale */
export function verticalTicks(scale) {
  const ticks = scale.ticks(56);
  return scale.length < 28 ? ticks.slice(0, 1) : ticks;
}

/**
 * The ticks and names of two axes.
 * @param {Scale} x
 * @param {Scale} y
 * @param {{x: string, y?: string}} names without `y`, there are no ticks up the side
 * @param {boolean} ruled whether each tick has a line across the plot
 */
export function axes(x, y, names, ruled) {
  const [left, right] = x.pixels;
  const [bottom, top] = y.pixels;
  const across = x.ticks(Math.max(80, labelWidth(x.ticks(80)) + 30));
  const marks = [
    ...(x.length < 60 ? across.slice(0, 1) : across).flatMap(({ value, label }) => [
      svg("path", { class: "rule", d: `M${x.pixel(value)} ${bottom + 5}V${ruled ? top : bottom}` }),
      svg("text", { x: x.pixel(value), y: bottom + 19, "text-anchor": "middle" }, label),
    ]),
    ...(names.y ? verticalTicks(y) : []).flatMap(({ value, label }) => [
      svg("path", { class: "rule", d: `M${left - 5} ${y.pixel(value)}H${ruled ? right : left}` }),
      svg("text", { x: left - 8, y: y.pixel(value) + 4, "text-anchor": "end" }, label),
    ]),
  ];
  return svg(
    "g",
    { class: ruled ? "axes ruled" : "axes" },
    marks,
    svg("path", { class: "spine", d: `M${left} ${top}V${bottom}H${right}` }),
    svg("text", { class: "name", x: (left + right) / 2, y: bottom + 37, "text-anchor": "middle" }, names.x),
    svg("text", { class: "name", x: Math.max(left - 24, 0), y: top - 12 }, names.y),
  );
}
