/**
 * Values on a grid of two axes.
 * @typedef {object} Plane
 * @property {number[]} x rising
 * @property {number[]} y rising
 * @property {Float64Array} values x varies fastest; NaN is outside the body
 * @property {boolean} [cells] whether a node is the middle of a cell, not a corner
 * @property {boolean} [outlined] whether the picture will be cut to the true outline, so that values must reach beyond it
 */

/** A cell's corners in turn, as steps from its first node. */
export const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** What {@link cellShape} gives besides the index of the one corner that a triangle lacks. */
export const WHOLE = -1;
export const EMPTY = -2;

/**
 * How much of the cell between four nodes is drawn. Without the true outline, the edge joins the body's outermost
 * nodes. A cell that lacks one node is a triangle, which smooths a curved edge, unless two straight
 * edges meet there, as at the inner corner of an L.
 * @param {Plane} plane
 * @param {number} i
 * @param {number} j
 */
export function cellShape({ x, y, values }, i, j) {
  const first = j * x.length + i;
  if (!Number.isNaN(values[first] + values[first + 1] + values[first + x.length] + values[first + x.length + 1])) {
    return WHOLE;
  }
  /** @type {(a: number, b: number) => boolean} */
  const outside = (a, b) => Number.isNaN(values[b * x.length + a]);
  const lacking = CORNERS.filter(([di, dj]) => outside(i + di, j + dj));
  if (lacking.length !== 1) return EMPTY;
  const [di, dj] = lacking[0];
  const [beyondI, beyondJ] = [i + 3 * di - 1, j + 3 * dj - 1];
  const straightAlongX = !(beyondI in x) || (outside(beyondI, j + dj) && !outside(beyondI, j + 1 - dj));
  const straightAlongY = !(beyondJ in y) || (outside(i + di, beyondJ) && !outside(i + 1 - di, beyondJ));
  return straightAlongX && straightAlongY ? EMPTY : CORNERS.indexOf(lacking[0]);
}

/** @typedef {{below: number, above: number, share: number}} Place */

/**
 * The value between nodes: bilinear in a whole cell, linear in a triangle, and NaN outside the body.
 * @param {Plane} plane
 * @param {Place} across
 * @param {Place} up
 */
export function interpolate(plane, across, up) {
  const { values } = plane;
  const [s, t] = [across.share, up.share];
  const lower = up.below * plane.x.length;
  const upper = up.above * plane.x.length;
  const a = values[lower + across.below];
  const b = values[lower + across.above];
  const c = values[upper + across.above];
  const d = values[upper + across.below];
  const value = (1 - t) * ((1 - s) * a + s * b) + t * ((1 - s) * d + s * c);
  if (!Number.isNaN(value) || (Number.isNaN(a) && Number.isNaN(b) && Number.isNaN(c) && Number.isNaN(d))) return value;
  if (plane.outlined) return meanOfKnown([a, b, c, d], [(1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t]);
  if (plane.cells) return t < 0.5 ? (s < 0.5 ? a : b) : s < 0.5 ? d : c;
  if (Number.isNaN(a + c) && Number.isNaN(b + d)) return NaN;
  switch (cellShape(plane, across.below, up.below)) {
    case 0:
      return onTriangle(c, d, b, 1 - s, 1 - t);
    case 1:
      return onTriangle(d, c, a, s, 1 - t);
    case 2:
      return onTriangle(a, b, d, s, t);
    case 3:
      return onTriangle(b, a, c, 1 - s, t);
    default:
      return NaN;
  }
}

/**
 * Carries the values of a cell's nodes on to the edge of the body.
 * @param {number[]} corners
 * @param {number[]} weights
 */
function meanOfKnown(corners, weights) {
  let [sum, total] = [0, 0];
  corners.forEach((value, k) => {
    if (Number.isNaN(value)) return;
    sum += (weights[k] + Number.EPSILON) * value;
    total += weights[k] + Number.EPSILON;
  });
  return sum / total;
}

/**
 * @param {number} corner the value at the right angle
 * @param {number} beside
 * @param {number} over
 * @param {number} s the share of the way to `beside`
 * @param {number} t the share of the way to `over`
 */
function onTriangle(corner, beside, over, s, t) {
  return s + t <= 1 ? corner + s * (beside - corner) + t * (over - corner) : NaN;
}
