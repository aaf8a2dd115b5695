import { svg } from "../ui/dom.js";
import { denoised, number } from "../ui/format.js";
import { rangeOf } from "./scale.js";

/** @import { Line, Outline } from "../api/types.js" */
/** @import { Scale } from "./scale.js" */

/**
 * A named place on a plot.
 * @typedef {object} Mark
 * @property {"probe" | "max" | "min" | "material" | "boundary"} kind
 * @property {string} text
 * @property {number[]} at on the plot's axes
 */

const LETTER = { width: 6.6, height: 14 };

/** @type {Record<string, string | undefined>} paths from the marked point */
const SIGNS = { probe: "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0", max: "m0-6l6 10h-12z", min: "m0 6l6-10h-12z" };

/**
 * The path of some lines, in pixels.
 * @param {Line[]} lines
 * @param {Scale} x
 * @param {Scale} y
 */
export function pathOf(lines, x, y) {
  /** @param {number[]} point */
  const pixels = ([across, up]) => `${x.pixel(across).toFixed(1)} ${y.pixel(up).toFixed(1)}`;
  return lines.map((line) => `M${line.map(pixels).join("L")}`).join("");
}

/**
 * A group of which only the part within the axes shows.
 * @param {Scale} x
 * @param {Scale} y
 * @param {number} margin in pixels
 * @param {...(SVGElement | false | (SVGElement | false)[])} children
 */
export function clipped(x, y, margin, ...children) {
  const [left, top, width, height] = [
    x.pixels[0] - margin,
    y.pixels[1] - margin,
    x.length + 2 * margin,
    y.length + 2 * margin,
  ];
  return svg("svg", { x: left, y: top, width, height, viewBox: `${left} ${top} ${width} ${height}` }, ...children);
}

/**
 * The probes, materials and boundaries of an outline. Of a box, only the probes that lie in the section.
 * @param {Outline} outline
 * @returns {Mark[]}
 */
export function marksOf({ axes, probes, materials, boundaries }) {
  /** @type {Mark[]} */
  const marks = [];
  for (const [text, position] of Object.entries(probes)) {
    const at = inSection(axes, position);
    if (at) marks.push({ kind: "probe", text, at });
  }
  for (const { name, within } of materials) {
    if (within) marks.push({ kind: "material", text: name, at: within });
  }
  for (const { name, lines } of boundaries) {
    if (lines.length > 0) marks.push({ kind: "boundary", text: name, at: middleOf(lines, axes) });
  }
  return marks;
}

/**
 * A position on the drawn axes, unless it is over half a cell from the section.
 * @param {Outline["axes"]} axes
 * @param {number[]} position on every axis
 */
function inSection(axes, position) {
  const isNear = axes.every(
    ({ from, to, domain, intervals }, i) =>
      from < to || Math.abs(position[i] - from) <= (domain[1] - domain[0]) / intervals / 2,
  );
  return isNear ? position.filter((_, i) => axes[i].from < axes[i].to) : undefined;
}

/**
 * Draws marks, with each name beside its place where no earlier one stands. A name that finds no room is left out.
 * @param {Mark[]} marks
 * @param {Scale} x
 * @param {Scale} y
 * @param {boolean} onLine whether only the place across matters, as on a profile
 */
export function drawMarks(marks, x, y, onLine) {
  const placed = marks
    .map((mark) => ({ ...mark, left: x.pixel(mark.at[0]), top: y.pixel(mark.at[1]) }))
    .filter(({ left, top }) => x.holds(left, 1) && y.holds(top, 1))
    // The name of a sliver at the edge would stand on its neighbour.
    .filter(({ kind, top }) => kind !== "material" || onLine || y.holds(top, -2));
  const signed = placed.filter(({ kind }) => SIGNS[kind]);
  const taken = signed.map(({ left, top }) => ({ left, top, width: 10 }));
  const names = placed.map(({ kind, text, left, top }) => {
    const width = LETTER.width * text.length + 4;
    const spot = shiftsFor(kind, width, onLine)
      .map(([right, down]) => ({ left: x.inside(left + right, width / 2 + 3), top: y.inside(top + down, 11), width }))
      .find((box) =>
        taken.every(
          (other) =>
            Math.abs(box.left - other.left) >= (width + other.width) / 2 ||
            Math.abs(box.top - other.top) >= LETTER.height,
        ),
      );
    if (spot) taken.push(spot);
    return spot && svg("text", { class: kind, x: spot.left, y: spot.top + 4, "text-anchor": "middle" }, text);
  });
  const signs = signed.map(({ kind, left, top }) => svg("path", { class: kind, d: `M${left} ${top}${SIGNS[kind]}` }));
  return svg("g", { class: "named" }, signs, names);
}

/**
 * Where a name may stand, in pixels from its place, the best first. That of a material must stay on it.
 * @param {Mark["kind"]} kind
 * @param {number} width
 * @param {boolean} onLine
 */
function shiftsFor(kind, width, onLine) {
  const [aside, step] = [width / 2 + 7, LETTER.height + 1];
  if (kind === "material")
    return onLine ? [0, 2, 3, 4].map((row) => [0, row * step]) : [0, aside, -aside].map((right) => [right, 0]);
  const rights = SIGNS[kind] ? [aside, -aside] : [0, 2 * aside, -2 * aside];
  const downs = onLine && SIGNS[kind] ? [-step, step, 0, -2 * step, 2 * step] : [0, -step, step, -2 * step, 2 * step];
  return downs.flatMap((down) => rights.map((right) => [right, down]));
}

/**
 * The middle of the longest piece of some lines, with lengths taken as shares of the window.
 * @param {Line[]} lines
 * @param {Outline["axes"]} axes
 */
function middleOf(lines, axes) {
  const spans = axes.map(({ from, to }) => to - from).filter((length) => length > 0);
  const pieces = lines.flatMap((line) =>
    line.slice(1).map((end, k) => ({
      length: Math.hypot(...end.map((value, i) => (value - line[k][i]) / spans[i])),
      middle: end.map((value, i) => (value + line[k][i]) / 2),
    })),
  );
  return pieces.reduce((longest, piece) => (piece.length > longest.length ? piece : longest)).middle;
}

/**
 * The greatest and the least of some values on a line or a plane, unless they differ only by round-off.
 * @param {{x: number[], y?: number[], values: Float64Array}} nodes
 * @returns {Mark[]}
 */
export function extremes({ x, y, values }) {
  const [low, high] = rangeOf(values);
  /** @type {(kind: "min" | "max", value: number) => Mark} */
  const mark = (kind, value) => {
    const node = values.indexOf(value);
    const text = `${kind} ${number(denoised(value, high - low), 4)}`;
    return { kind, text, at: [x[node % x.length], y ? y[Math.floor(node / x.length)] : value] };
  };
  return denoised(high - low, Math.abs(high)) > 0 ? [mark("max", high), mark("min", low)] : [];
}
