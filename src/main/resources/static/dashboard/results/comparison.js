import { locate } from "../plot/scale.js";

/** @import { Curve } from "./sampling.js" */

/** Frame times and node positions are sums, so equal ones can differ by this share of their span. */
const ROUND_OFF = 1e-9;

/**
 * The times at which any job saved a frame, rising.
 * @param {number[][]} lists
 */
export function allTimes(lists) {
  const times = lists.flat().sort((a, b) => a - b);
  const slack = ROUND_OFF * (times[times.length - 1] - times[0]);
  return times.filter((time, i) => i === 0 || time - times[i - 1] > slack);
}

/**
 * A line's value, linear between its points; null where it does not reach.
 * @param {Curve} line
 * @param {number} place
 */
export function valueAt({ x, y }, place) {
  const [start, end] = [x[0], x[x.length - 1]];
  const slack = ROUND_OFF * (end - start);
  const { below, above, share } = locate(x, place);
  const [from, to] = [y[below], y[above]];
  if (from === null || to === null || place < start - slack || place > end + slack) return null;
  return (1 - share) * from + share * to;
}

/**
 * A line less a reference.
 * @param {Curve} line
 * @param {Curve} reference
 */
export function difference(line, reference) {
  return line.y.map((value, i) => {
    const other = valueAt(reference, line.x[i]);
    return value === null || other === null ? null : value - other;
  });
}
