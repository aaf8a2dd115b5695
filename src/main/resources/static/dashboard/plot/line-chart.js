import { fill, html, svg } from "../ui/dom.js";
import { denoised, distinctly, number } from "../ui/format.js";
import { axes, labelWidth, MARGIN, verticalTicks } from "./axes.js";
import { clipped, drawMarks } from "./marks.js";
import { drawable, locate, nearest, rangeOf, Scale } from "./scale.js";
import { clampIndex, surface } from "./surface.js";
import { bounded, moved } from "./viewport.js";

/** @import { Range } from "./scale.js" */

/**
 * @typedef {object} Series
 * @property {string} label
 * @property {number[]} x rising
 * @property {(number | null)[]} y a null breaks the line
 * @property {string} colour
 * @property {string} [dashes]
 * @property {boolean} [points] only its points are drawn, as for readings
 * @property {boolean} [faint] a background line, which the cursor does not read
 */

/**
 * @typedef {object} Chart
 * @property {string} title for those who cannot see it
 * @property {{x: string, y: string}} names
 * @property {Series[]} series
 * @property {Range} [range] values that the vertical axis must also hold
 * @property {boolean} [log] on both axes
 * @property {boolean} [logAcross] on the horizontal axis
 * @property {number} [height]
 * @property {number[]} [dividers] places at which a line is ruled, as where materials meet
 * @property {import("./marks.js").Mark[]} [marks] one with a single coordinate stands at the top
 */

/** Up to this many points, each is marked: a coarse grid should look coarse. */
const MARKED_POINTS = 41;

/** Lines over two axes, with a legend. */
export class LineChart {
  /** @type {Chart | undefined} */
  #chart;
  /** @type {{x: Scale, y: Scale} | undefined} */
  #scales;
  /** @type {number | undefined} the cursor's place along the horizontal axis */
  #place;
  #surface = surface(this);
  #cursor = svg("g");
  #legend = html("ul", { class: "legend" });
  /** @type {Range} */
  #whole = [0, 1];
  /** @type {Range | undefined} the part of the horizontal axis that is in view, unless all is */
  view;
  /** @type {(() => unknown) | undefined} */
  onView;
  element = html(
    "figure",
    { class: "plot" },
    this.#surface.area,
    this.#surface.tools,
    this.#legend,
    this.#surface.readout,
  );

  /** @param {Chart} chart */
  show(chart) {
    this.#chart = chart;
    this.#surface.area.setAttribute("aria-label", chart.title);
    this.#surface.tools.hidden = Boolean(chart.log || chart.logAcross);
    fill(this.#legend, chart.series.length > 1 && chart.series.map(legendEntry));
    this.draw();
    return this;
  }

  draw() {
    const width = this.#surface.area.clientWidth;
    if (!this.#chart || width === 0) return;
    const { series, names, log = false, logAcross = log, range = [], dividers = [], marks = [] } = this.#chart;
    const height = Math.min(this.#chart.height ?? 300, Math.max(width * 0.8, 240));
    const across = rangeOf(...series.map((line) => line.x));
    const { view } = this;
    const up = view
      ? rangeOf(...series.map((line) => valuesOver(line, view)))
      : rangeOf(range, ...series.map((line) => line.y));
    this.#whole = logAcross ? logRange(across) : drawable(across);
    const y = new Scale(log ? logRange(up) : drawable(up, 0.04), [height - MARGIN.bottom, MARGIN.top], log);
    const x = new Scale(view ?? this.#whole, [labelWidth(verticalTicks(y)), width - MARGIN.right], logAcross);
    this.#scales = { x, y };
    this.#surface.area.classList.toggle("zoomed", view !== undefined);
    this.#surface.picture.setAttribute("height", String(height));
    fill(
      this.#surface.picture,
      axes(x, y, names, true),
      clipped(
        x,
        y,
        4,
        svg("path", {
          class: "divider",
          d: dividers.map((at) => `M${x.pixel(at)} ${y.pixels[0]}V${y.pixels[1]}`).join(""),
        }),
        series.map((line) => trace(line, x, y)),
      ),
      drawMarks(
        marks.map((mark) => ({ ...mark, at: [mark.at[0], mark.at[1] ?? y.range[1]] })),
        x,
        y,
        true,
      ),
      this.#cursor,
    );
    this.#read();
  }

  /** @param {import("./surface.js").Move} move */
  move({ factor, about, by }) {
    if (!this.#scales || this.#scales.x.log) return;
    const { x } = this.#scales;
    const view = moved(x, this.#whole, { factor: bounded(factor, x.range, this.#whole), about: about?.[0], by: by[0] });
    this.view = view === this.#whole ? undefined : view;
  }

  /** @param {number} pixel */
  point(pixel) {
    this.#place = this.#scales?.x.value(pixel);
    this.#read();
  }

  /** @param {number} right */
  step(right) {
    const [finest] = this.#readable().sort((a, b) => b.x.length - a.x.length);
    if (!finest) return;
    const index = this.#place === undefined ? 0 : nearest(finest.x, this.#place) + right;
    this.#place = finest.x[clampIndex(index, finest.x)];
    this.#read();
  }

  leave() {
    this.#place = undefined;
    this.#read();
  }

  #readable() {
    return this.#chart?.series.filter((line) => !line.faint && line.x.length > 0) ?? [];
  }

  #read() {
    const place = this.#place;
    if (place === undefined || !this.#scales) {
      fill(this.#cursor);
      fill(this.#surface.readout);
      return;
    }
    const { x, y } = this.#scales;
    const points = this.#readable().map((line) => {
      const index = nearest(line.x, place);
      return { line, at: line.x[index], value: line.y[index] };
    });
    fill(
      this.#cursor,
      points.map(({ line, at, value }) =>
        value === null
          ? null
          : svg("circle", { class: "cursor", cx: x.pixel(at), cy: y.pixel(value), r: 5, fill: line.colour }),
      ),
    );
    // Lines on different grids are read at their own nearest points, so each new place is named.
    fill(
      this.#surface.readout,
      points.flatMap(({ line, at, value }, i) => [
        at !== points[i - 1]?.at && html("span", {}, `${this.#chart?.names.x} = ${distinctly(line.x)(at)}`),
        html("b", {}, `${line.label}: ${number(value && denoised(value, 1e-3 * (y.range[1] - y.range[0])))}`),
      ]),
    );
  }
}

/**
 * The values of the points that cover a range.
 * @param {Series} line
 * @param {Range} range
 */
function valuesOver({ x, y }, [low, high]) {
  return y.slice(locate(x, low).below, locate(x, high).above + 1);
}

/**
 * @param {Range} range
 * @returns {Range}
 */
function logRange([low, high]) {
  const [from, to] = drawable([Math.log10(low), Math.log10(high)], 0.06);
  return [10 ** from, 10 ** to];
}

/**
 * @param {Series} line
 * @param {Scale} x
 * @param {Scale} y
 */
function trace(line, x, y) {
  const points = line.y.map((value, i) =>
    value === null ? "" : `${x.pixel(line.x[i]).toFixed(1)} ${y.pixel(value).toFixed(1)}`,
  );
  const path = points.map((point, i) => point && (points[i - 1] ? "L" : "M") + point).join("");
  const marked = line.points || (!line.faint && points.length <= MARKED_POINTS);
  return svg(
    "g",
    { class: line.faint ? "series faint" : "series", stroke: line.colour },
    !line.points && svg("path", { d: path, "stroke-dasharray": line.dashes || undefined }),
    marked && svg("path", { class: "marks", d: points.map((point) => point && `M${point}h0`).join("") }),
  );
}

/** @param {Series} line */
function legendEntry({ label, colour, dashes, faint, points }) {
  const stroke = svg("path", {
    class: points && "marks",
    d: points ? "M13 5h0" : "M1 5H25",
    stroke: colour,
    "stroke-dasharray": dashes || undefined,
  });
  const sample = svg("svg", { width: 26, height: 10, class: faint ? "series faint" : "series" }, stroke);
  return html("li", {}, sample, html("span", {}, label));
}
