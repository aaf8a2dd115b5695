/**
 * The least stride that brings a grid down to about so many nodes.
 * @param {number} nodes
 * @param {number} dimensions
 * @param {number} budget
 */
export function strideFor(nodes, dimensions, budget) {
  return Math.max(Math.ceil((nodes / budget) ** (1 / dimensions) - 1e-9), 1);
}

/**
 * At most so many indices below a length, evenly spread, with the first and the last.
 * @param {number} length
 * @param {number} most
 */
export function spread(length, most) {
  const taken = Math.min(length, most);
  return Array.from({ length: taken }, (_, i) => Math.round((i * (length - 1)) / Math.max(taken - 1, 1)));
}

/**
 * Nested lists as one, with NaN for null.
 * @param {unknown[]} nested
 */
export function flatten(nested) {
  /** @type {any[][]} */
  let rows = [nested];
  while (Array.isArray(rows[0][0])) rows = rows.flat();
  const width = rows[0].length;
  const values = new Float64Array(rows.length * width);
  rows.forEach((row, j) => row.forEach((value, i) => (values[j * width + i] = value ?? NaN)));
  return values;
}

/**
 * Where the domain begins and ends along an axis. The nodes of the cell layout stop half a cell short of that, so the
 * spec is asked; where it gives a formula, the end cell is taken to be as wide as the gap between its node and the next.
 * @param {number[]} positions
 * @param {{from?: unknown, to?: unknown, points?: unknown[]}} [cellAxis] the spec's axis, in the cell layout
 * @returns {[number, number]}
 */
export function extentOf(positions, cellAxis) {
  const [first, last] = [positions[0], positions[positions.length - 1]];
  if (!cellAxis) return [first, last];
  const from = Number(cellAxis.points?.at(0) ?? cellAxis.from ?? 0);
  const to = Number(cellAxis.points?.at(-1) ?? cellAxis.to);
  const low = from < first ? from : first - ((positions[1] ?? first + 1) - first) / 2;
  return [low, to > last ? to : last + (last - (positions.at(-2) ?? 2 * low - first)) / 2];
}

/** @typedef {{x: number[], y: (number | null)[]}} Curve */

/**
 * A frame along its one axis.
 * @param {{axes: Record<string, number[]>, values: Float64Array}} frame
 * @param {string} axis
 * @returns {Curve}
 */
export function lineOf({ axes, values }, axis) {
  return { x: axes[axis], y: Array.from(values, (value) => (Number.isNaN(value) ? null : value)) };
}

/**
 * A line with a finer one in place of the stretch that this covers.
 * @param {Curve} coarse
 * @param {Curve} fine
 * @returns {Curve}
 */
export function spliced(coarse, fine) {
  const before = coarse.x.findLastIndex((at) => at < fine.x[0]) + 1;
  const after = coarse.x.findLastIndex((at) => at <= fine.x[fine.x.length - 1]) + 1;
  return {
    x: coarse.x.slice(0, before).concat(fine.x, coarse.x.slice(after)),
    y: coarse.y.slice(0, before).concat(fine.y, coarse.y.slice(after)),
  };
}
