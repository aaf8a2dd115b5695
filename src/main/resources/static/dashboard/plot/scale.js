import { number } from "../ui/format.js";

/** @typedef {[number, number]} Range */
/** @typedef {{value: number, label: string}} Tick */

/** An unstable run can near the largest double, where the width of a range would overflow. */
const HUGE = 1e307;

/**
 * The least and greatest finite values; [Infinity, -Infinity] if there are none.
 * @param {...ArrayLike<number | null>} lists
 * @returns {Range}
 */
export function rangeOf(...lists) {
  let [low, high] = [Infinity, -Infinity];
  for (const list of lists) {
    for (let i = 0; i < list.length; i++) {
      const value = list[i];
      if (value !== null && Number.isFinite(value)) {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    }
  }
  return [low, high];
}

/**
 * A range that can be drawn. One that is only round-off wide is widened, or a constant would look like noise.
 * @param {Range} range
 * @param {number} [margin] added at each end, as a share of the width
 * @returns {Range}
 */
export function drawable(range, margin = 0) {
  if (!(range[0] <= range[1])) return [0, 1];
  const [low, high] = range.map((end) => Math.min(Math.max(end, -HUGE), HUGE));
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (size < 1 / HUGE ** 0.9) return [-1, 1];
  const pad = high - low > 1e-12 * size ? margin * (high - low) : 0.05 * size;
  return [low - pad, high + pad];
}

/**
 * The multiples of 1, 2 or 5 times a power of ten that cut a range into about as many parts as wanted.
 * @param {Range} range
 * @param {number} parts
 */
export function roundValues([low, high], parts) {
  const rough = (high - low) / Math.max(parts, 1);
  const power = Math.floor(Math.log10(rough));
  const lead = rough / 10 ** power;
  const multiple = lead > 7.1 ? 10 : lead > 3.2 ? 5 : lead > 1.42 ? 2 : 1;
  const step = multiple * 10 ** power;
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  // Read as decimals, so that three tenths is 0.3.
  return Array.from({ length }, (_, i) => Number(`${(first + i) * multiple}e${power}`));
}

/** Maps values to pixels, linearly or by their logarithm. */
export class Scale {
  /**
   * @param {Range} range
   * @param {Range} pixels where the range's ends fall
   * @param {boolean} [log]
   */
  constructor(range, pixels, log = false) {
    this.range = range;
    this.pixels = pixels;
    this.log = log;
    this.low = log ? Math.log10(range[0]) : range[0];
    this.high = log ? Math.log10(range[1]) : range[1];
  }

  get length() {
    return Math.abs(this.pixels[1] - this.pixels[0]);
  }

  /** @param {number} value */
  pixel(value) {
    const share = ((this.log ? Math.log10(value) : value) - this.low) / (this.high - this.low);
    return this.pixels[0] + share * (this.pixels[1] - this.pixels[0]);
  }

  /**
   * Whether a pixel is on the scale, or within a margin of it.
   * @param {number} pixel
   * @param {number} margin
   */
  holds(pixel, margin) {
    return pixel >= Math.min(...this.pixels) - margin && pixel <= Math.max(...this.pixels) + margin;
  }

  /**
   * The nearest pixel that is a margin from both ends.
   * @param {number} pixel
   * @param {number} margin
   */
  inside(pixel, margin) {
    const inset = Math.min(margin, this.length / 2);
    return Math.min(Math.max(pixel, Math.min(...this.pixels) + inset), Math.max(...this.pixels) - inset);
  }

  /** @param {number} pixel */
  value(pixel) {
    const at = this.low + ((pixel - this.pixels[0]) / (this.pixels[1] - this.pixels[0])) * (this.high - this.low);
    return this.log ? 10 ** at : at;
  }

  /**
   * @param {number} spacing the pixels wanted between ticks
   * @returns {Tick[]}
   */
  ticks(spacing) {
    const parts = Math.max(this.length / spacing, 2);
    const values = this.log ? this.#logValues(parts) : roundValues(this.range, parts);
    let digits = 4;
    while (digits < 15 && values.some((value) => Number(value.toPrecision(digits)) !== value)) digits++;
    const labels = values.map((value) => number(value, digits));
    // One axis keeps to one notation.
    const powers = labels.some((label) => label.includes("e"));
    return values.map((value, i) => ({
      value,
      label: powers && value ? value.toExponential().replace("e+", "e") : labels[i],
    }));
  }

  /** @param {number} parts */
  #logValues(parts) {
    const decades = this.high - this.low;
    if (decades < 0.7) return roundValues(this.range, parts);
    const leads = decades * 2.5 <= parts || decades < 2.5 ? [1, 2, 5] : [1];
    const values = [];
    for (let power = Math.floor(this.low); power <= this.high; power += Math.ceil(decades / parts)) {
      values.push(...leads.map((lead) => Number(`${lead}e${power}`)));
    }
    return values.filter((value) => value >= this.range[0] && value <= this.range[1]);
  }
}

/**
 * The interval of rising positions that holds a place, and how far along it the place is. Beyond the ends it is the end.
 * @param {number[]} positions
 * @param {number} place
 */
export function locate(positions, place) {
  let [below, above] = [0, positions.length - 1];
  while (above - below > 1) {
    const middle = (below + above) >> 1;
    if (positions[middle] <= place) below = middle;
    else above = middle;
  }
  const share = above === below ? 0 : (place - positions[below]) / (positions[above] - positions[below]);
  return { below, above, share: Math.min(Math.max(share, 0), 1), at: place };
}

/**
 * @param {number[]} positions rising
 * @param {number} place
 */
export function nearest(positions, place) {
  const { below, above, share } = locate(positions, place);
  return share < 0.5 ? below : above;
}
