import { json } from "../api/client.js";
import { windowText } from "../api/outline.js";
import { locate, rangeOf } from "../plot/scale.js";
import { distinctly, inUnit } from "../ui/format.js";
import { flatten, strideFor } from "./sampling.js";

/** @import { FieldBody, Summary, Window } from "../api/types.js" */

/**
 * Which part of a result is meant.
 * @typedef {object} Part
 * @property {number} frame
 * @property {string} [field]
 * @property {{axis: string, index: number}} [slice]
 * @property {Window} [window]
 */

/** @typedef {{axes: Record<string, number[]>, values: Float64Array, stride: number}} Frame */

/** The most nodes that one request is meant to bring. A map has about as many pixels as 513². */
const BUDGET = { line: 20_001, plane: 513 ** 2, flux: 129 ** 2, survey: 100_000 };
const CACHED_VALUES = 8_000_000;
const CACHED_FRAMES = 500;

/** A stride that leaves the first and last node of each axis, which is the cheapest way to learn the times. */
const ENDS_ONLY = 1_000_000_000;

/** The result of a job, fetched a frame at a time and no finer than it can be shown. */
export class Result {
  /** @type {Map<string, Promise<any>>} oldest first */
  #cache = new Map();
  /** @type {Record<string, number[]>} every node's position, known only in 3D */
  positions = {};

  /**
   * @param {string} id
   * @param {Summary} summary
   * @param {AbortSignal} signal
   * @param {number} [sweepCase]
   */
  static async open(id, summary, signal, sweepCase) {
    const corners = await json(`jobs/${id}/solution`, { query: { stride: ENDS_ONLY, case: sweepCase }, signal });
    return new Result(id, summary, corners, signal, sweepCase);
  }

  /**
   * @param {string} id
   * @param {Summary} summary
   * @param {FieldBody} corners
   * @param {AbortSignal} signal
   * @param {number} [sweepCase]
   */
  constructor(id, summary, corners, signal, sweepCase) {
    this.sweepCase = sweepCase;
    this.id = id;
    this.summary = summary;
    this.signal = signal;
    /** The first and last node of each axis. */
    this.ends = corners.axes;
    this.axisNames = Object.keys(corners.axes);
    /** Empty if the job is steady. */
    this.times = corners.times ?? [];
    /** Empty unless the job is a coupled system. */
    this.fields = Object.keys(summary.fields ?? {});
    this.lastFrame = Math.max(this.times.length - 1, 0);
    const written = distinctly(this.times);
    /** @param {number} frame */
    this.when = (frame) => `t = ${inUnit(written(this.times[frame]), summary.units?.time)}`;
  }

  /** Learns {@link positions} from one line of nodes along each axis. */
  async measure() {
    const lines = this.axisNames.map(async (axis) => {
      const slice = this.axisNames
        .filter((other) => other !== axis)
        .map((other) => `${other}:0`)
        .join(",");
      const { axes } = await this.#get("solution", { time: this.times.at(-1), slice });
      return [axis, axes[axis]];
    });
    this.positions = Object.fromEntries(await Promise.all(lines));
  }

  /**
   * @param {Part} part
   * @returns {Promise<Frame>}
   */
  async frame(part) {
    const stride = await this.#stride(part, this.axisNames.length === 1 ? BUDGET.line : BUDGET.plane);
    return this.#cached("solution", { ...this.query(part), stride }, ({ axes, values }) => ({
      axes,
      values: flatten(values),
      stride,
    }));
  }

  /**
   * @param {Part} part
   * @returns {Promise<{axes: Record<string, number[]>, components: Record<string, Float64Array>}>}
   */
  async flux(part) {
    return this.#cached("flux", { ...this.query(part), stride: await this.#stride(part, BUDGET.flux) }, (body) => ({
      axes: body.axes,
      components: Object.fromEntries(Object.entries(body.components).map(([axis, values]) => [axis, flatten(values)])),
    }));
  }

  /**
   * A field's range over all frames, from a coarse survey of them and the summary of the last. A narrow peak in an
   * earlier frame can lie outside it.
   * @param {string} [field]
   * @returns {Promise<[number, number]>}
   */
  async range(field) {
    const { min = NaN, max = NaN } = this.summary.fields?.[field ?? ""] ?? this.summary;
    if (this.times.length === 0) return rangeOf([min, max]);
    const stride = strideFor(this.summary.nodes, this.axisNames.length, BUDGET.survey / this.times.length);
    return this.#cached("solution", { field, stride }, (body) => rangeOf(flatten(body.values), [min, max]));
  }

  /**
   * The parameters that ask the API for a part.
   * @param {Part} part
   */
  query({ frame, field, slice, window }) {
    return {
      time: this.times.at(frame),
      field,
      slice: slice && `${slice.axis}:${slice.index}`,
      window: windowText(window),
    };
  }

  /**
   * @param {Part} part
   * @param {number} budget
   * @returns {Promise<number>}
   */
  async #stride({ window, ...whole }, budget) {
    let nodes = this.summary.nodes / (whole.slice ? this.positions[whole.slice.axis].length : 1);
    // The thinned frame tells what share of each axis's nodes lie in the window, however the grid is graded.
    for (const [axis, [from, to]] of Object.entries(window ?? {})) {
      const positions = (await this.frame(whole)).axes[axis];
      nodes *= (locate(positions, to).above - locate(positions, from).below + 1) / positions.length;
    }
    return strideFor(nodes, Math.min(this.axisNames.length, 2), budget);
  }

  /**
   * @template T
   * @param {string} route
   * @param {Record<string, string | number | undefined>} query
   * @param {(body: FieldBody) => T} digest
   * @returns {Promise<T>}
   */
  #cached(route, query, digest) {
    const key = route + JSON.stringify(query);
    const answer = this.#cache.get(key) ?? this.#get(route, query).then(digest);
    answer.catch(() => this.#cache.delete(key));
    this.#cache.delete(key);
    this.#cache.set(key, answer);
    if (this.#cache.size > Math.min(CACHED_VALUES / Math.min(this.summary.nodes, BUDGET.plane), CACHED_FRAMES)) {
      const [oldest] = this.#cache.keys();
      this.#cache.delete(oldest);
    }
    return answer;
  }

  /**
   * @param {string} route
   * @param {Record<string, string | number | undefined>} query
   * @returns {Promise<FieldBody>}
   */
  #get(route, query) {
    return json(`jobs/${this.id}/${route}`, { query: { ...query, case: this.sweepCase }, signal: this.signal });
  }
}
