import { Scale } from "./scale.js";

/** @import { Range } from "./scale.js" */

/** @typedef {{x: Range, y: Range}} Box */

/** A view is never a smaller share of the whole than this. */
const DEEPEST = 1e-5;

/** A body that is over so many times as long as it is wide is stretched at first, or little of it could be seen. */
const SLENDER = 4;

/** @param {Box} box */
export function isSlender({ x, y }) {
  return Math.max(span(x) / span(y), span(y) / span(x)) > SLENDER;
}

/** @param {Range} range */
export function span([low, high]) {
  return high - low;
}

/**
 * The stretch of a length that has a value at a share of its way, moved or cut to lie within a whole.
 * @param {Range} whole
 * @param {number} length
 * @param {number} value
 * @param {number} share
 * @returns {Range}
 */
export function fitted(whole, length, value, share) {
  if (length >= span(whole) * (1 - 1e-9)) return whole;
  const low = Math.min(Math.max(value - share * length, whole[0]), whole[1] - length);
  return [low, Math.min(low + length, whole[1])];
}

/**
 * A scale's range, magnified about a pixel and then moved by some pixels.
 * @param {Scale} scale
 * @param {Range} whole
 * @param {{factor: number, about?: number, by: number, room?: number}} move `room` is the pixels that the range may fill
 */
export function moved(
  scale,
  whole,
  { factor, about = (scale.pixels[0] + scale.pixels[1]) / 2, by, room = scale.length },
) {
  const length = (span(scale.range) / factor) * (room / scale.length);
  const share = (about - scale.pixels[0]) / span(scale.pixels);
  return fitted(whole, length, scale.value(about - by), share);
}

/**
 * A factor, or less if it would magnify a range beyond use.
 * @param {number} factor
 * @param {Range} range
 * @param {Range} whole
 */
export function bounded(factor, range, whole) {
  return Math.min(factor, span(range) / span(whole) / DEEPEST);
}

/** The part of a plane that is in view, and the pixels on which it falls. */
export class Viewport {
  /** @type {Box | undefined} undefined while all is in view */
  view;
  /** @type {Box} */
  #whole = { x: [0, 1], y: [0, 1] };
  #room = { width: 1, height: 1 };
  x = new Scale([0, 1], [0, 1]);
  y = new Scale([0, 1], [1, 0]);

  get box() {
    return this.view ?? this.#whole;
  }

  /** @param {Box} whole another than before is shown whole */
  cover(whole) {
    if (JSON.stringify(whole) !== JSON.stringify(this.#whole)) this.view = undefined;
    this.#whole = whole;
  }

  /**
   * Centres the largest picture that fits across some room.
   * @param {{left: number, top: number, width: number, height: number}} room
   * @param {boolean} stretched to fill the room, at the cost of the true aspect ratio
   */
  layOut({ left, top, width, height }, stretched) {
    const { x, y } = this.box;
    const aspect = stretched ? width / Math.min(height, width) : span(x) / span(y);
    const across = Math.max(Math.round(Math.min(width, height * aspect)), 2);
    const down = Math.max(Math.round(Math.min(height, width / aspect)), 2);
    const start = Math.round(left + (width - across) / 2);
    this.#room = stretched ? { width: across, height: down } : { width, height };
    this.x = new Scale(x, [start, start + across]);
    this.y = new Scale(y, [top + down, top]);
  }

  /**
   * A picture of true shape grows into its room as it is magnified.
   * @param {import("./surface.js").Move} move
   */
  move({ factor, about, by }) {
    const whole = this.#whole;
    const most = bounded(bounded(factor, this.x.range, whole.x), this.y.range, whole.y);
    const x = moved(this.x, whole.x, { factor: most, about: about?.[0], by: by[0], room: this.#room.width });
    const y = moved(this.y, whole.y, { factor: most, about: about?.[1], by: by[1], room: this.#room.height });
    const isWhole = span(x) > 0.99 * span(whole.x) && span(y) > 0.99 * span(whole.y);
    this.view = isWhole ? undefined : { x, y };
  }
}
