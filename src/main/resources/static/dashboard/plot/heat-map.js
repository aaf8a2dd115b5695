import { fill, html, svg } from "../ui/dom.js";
import { denoised, inUnit, number, withUnit } from "../ui/format.js";
import { axes, labelWidth, MARGIN, verticalTicks } from "./axes.js";
import { viridisCss } from "./colours.js";
import { clipped, drawMarks, marksOf, pathOf } from "./marks.js";
import { paintArrows, paintContours, paintValues } from "./paint.js";
import { drawable, nearest, rangeOf, roundValues, Scale } from "./scale.js";
import { clampIndex, surface } from "./surface.js";
import { Viewport } from "./viewport.js";

/** @import { Outline } from "../api/types.js" */
/** @import { Mark } from "./marks.js" */
/** @import { Plane } from "./plane.js" */
/** @import { Range } from "./scale.js" */
/** @import { Box } from "./viewport.js" */

/** @typedef {{plane: Plane, flux?: [Plane, Plane], outline?: Outline}} Layers */

/**
 * @typedef {object} Picture
 * @property {Layers} whole
 * @property {Layers & {view: Box}} [detail] finer data, for as long as that part is in view
 * @property {{x: string, y: string, value: string}} names
 * @property {{length?: string, value?: string}} units
 * @property {Box} extent
 * @property {Range} range of the colours
 * @property {boolean} contours
 * @property {boolean} stretched to fill the room, at the cost of the true aspect ratio
 * @property {Mark[]} [marks] drawn with the outline's own, unless there is no such list
 */

const BAR = { gap: 14, width: 12, leastHeight: 150 };
const CONTOUR_BANDS = 10;

/** A plane in colour, with its axes and colour bar. */
export class HeatMap {
  /** @type {Picture | undefined} */
  #picture;
  /** @type {[number, number] | undefined} the cursor's place */
  #place;
  #surface = surface(this);
  #canvas = html("canvas");
  #cursor = svg("g");
  viewport = new Viewport();
  /** @type {(() => unknown) | undefined} */
  onView;
  element = html("figure", { class: "plot" }, this.#surface.area, this.#surface.tools, this.#surface.readout);

  /** @param {Picture} picture */
  show(picture) {
    this.#picture = { ...picture, range: drawable(picture.range) };
    const { x, y, value } = picture.names;
    this.viewport.cover(picture.extent);
    this.#surface.area.setAttribute("aria-label", `Map of ${value} over ${x} and ${y}`);
    this.#surface.area.prepend(this.#canvas);
    this.draw();
  }

  /** @param {import("./surface.js").Move} move */
  move(move) {
    this.viewport.move(move);
  }

  draw() {
    const { area, picture } = this.#surface;
    if (!this.#picture || area.clientWidth === 0) return;
    const { names, units, range, marks } = this.#picture;
    layOut(this.viewport, this.#picture, area.clientWidth);
    const { x, y, view } = this.viewport;
    const bar = new Scale(range, [MARGIN.top + Math.max(y.length, BAR.leastHeight), MARGIN.top]);
    const layers = this.#layers(this.#picture);
    area.classList.toggle("zoomed", view !== undefined);
    picture.setAttribute("height", String(Math.max(y.pixels[0] + MARGIN.bottom, bar.pixels[0] + 8)));
    fill(
      picture,
      axes(x, y, { x: withUnit(names.x, units.length), y: withUnit(names.y, units.length) }, false),
      colourBar(bar, x.pixels[1] + BAR.gap, withUnit(names.value, units.value)),
      marks && annotations(layers.outline, marks, x, y),
      this.#cursor,
    );
    paint(this.#canvas, this.#picture, layers, x, y);
    this.#read();
  }

  /**
   * @param {number} across
   * @param {number} down
   */
  point(across, down) {
    const { x, y } = this.viewport;
    this.#place = x.holds(across, 8) && y.holds(down, 8) ? [x.value(across), y.value(down)] : undefined;
    this.#read();
  }

  /** @param {Picture} picture */
  #layers({ whole, detail }) {
    return detail && detail.view === this.viewport.view ? detail : whole;
  }

  /**
   * @param {number} right
   * @param {number} up
   */
  step(right, up) {
    if (!this.#picture) return;
    const { x, y } = this.#layers(this.#picture).plane;
    const [i, j] = this.#place
      ? [nearest(x, this.#place[0]) + right, nearest(y, this.#place[1]) + up]
      : [x.length >> 1, y.length >> 1];
    this.#place = [x[clampIndex(i, x)], y[clampIndex(j, y)]];
    this.#read();
  }

  leave() {
    this.#place = undefined;
    this.#read();
  }

  #read() {
    if (!this.#place || !this.#picture) {
      fill(this.#cursor);
      fill(this.#surface.readout);
      return;
    }
    const { names, units, range } = this.#picture;
    const { plane } = this.#layers(this.#picture);
    const [i, j] = [nearest(plane.x, this.#place[0]), nearest(plane.y, this.#place[1])];
    const value = plane.values[j * plane.x.length + i];
    const at = { cx: this.viewport.x.pixel(plane.x[i]), cy: this.viewport.y.pixel(plane.y[j]) };
    fill(this.#cursor, svg("circle", { class: "cursor on-map", r: 5, ...at }));
    fill(
      this.#surface.readout,
      html("span", {}, `${names.x} = ${number(plane.x[i])}`),
      html("span", {}, `${names.y} = ${number(plane.y[j])}`),
      html(
        "b",
        {},
        Number.isNaN(value)
          ? "outside the body"
          : `${names.value} = ${inUnit(number(denoised(value, 1e-3 * (range[1] - range[0]))), units.value)}`,
      ),
    );
  }
}

/**
 * @param {Viewport} viewport
 * @param {Picture} picture
 * @param {number} width
 */
function layOut(viewport, { range, stretched }, width) {
  const height = Math.min(Math.max(window.innerHeight - 410, 300), 640);
  /** @type {(values: Range) => number} */
  const labels = (values) => labelWidth(verticalTicks(new Scale(values, [height, 0])));
  const left = labels(viewport.box.y);
  const room = Math.max(width - left - BAR.gap - BAR.width - labels(range), 40);
  viewport.layOut({ left, top: MARGIN.top, width: room, height }, stretched);
}

/**
 * @param {Outline | undefined} outline
 * @param {Mark[]} marks
 * @param {Scale} x
 * @param {Scale} y
 */
function annotations(outline, marks, x, y) {
  const edges = pathOf(outline?.materials.flatMap(({ loops }) => loops) ?? [], x, y);
  return [
    clipped(x, y, 0, svg("path", { class: "interface", d: edges })),
    drawMarks([...marks, ...(outline ? marksOf(outline) : [])], x, y, false),
  ];
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Picture} picture
 * @param {Layers} layers
 * @param {Scale} x
 * @param {Scale} y
 */
function paint(canvas, { range, contours }, { plane, flux, outline }, x, y) {
  const density = Math.min(window.devicePixelRatio, 2);
  const [left, top] = [x.pixels[0], y.pixels[1]];
  canvas.width = Math.ceil(x.length * density);
  canvas.height = Math.ceil(y.length * density);
  Object.assign(canvas.style, { left: `${left}px`, top: `${top}px`, width: `${x.length}px`, height: `${y.length}px` });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const image = context.createImageData(canvas.width, canvas.height);
  paintValues({ ...plane, outlined: outline !== undefined }, { x: x.range, y: y.range }, range, image);
  context.putImageData(image, 0, 0);
  context.scale(density, density);
  context.translate(-left, -top);
  context.globalCompositeOperation = "destination-in";
  if (outline) context.fill(new Path2D(pathOf(outline.body, x, y)), "evenodd");
  // Lines are drawn only over the body.
  context.globalCompositeOperation = "source-atop";
  if (contours) paintContours(context, plane, contourLevels(range, rangeOf(plane.values)), x, y);
  if (flux) paintArrows(context, flux, x, y);
}

/**
 * A level at the least or greatest value would trace the round-off of a field that rests there.
 * @param {Range} range of the colours
 * @param {Range} values
 */
function contourLevels(range, [low, high]) {
  const margin = 0.002 * (range[1] - range[0]);
  return roundValues(range, CONTOUR_BANDS).filter((level) => level > low + margin && level < high - margin);
}

/**
 * @param {Scale} scale
 * @param {number} left
 * @param {string} name
 */
function colourBar(scale, left, name) {
  const top = scale.pixels[1];
  const stops = Array.from({ length: 18 }, (_, i) => svg("stop", { offset: i / 17, "stop-color": viridisCss(i / 17) }));
  return svg(
    "g",
    { class: "axes colour-bar" },
    svg("linearGradient", { id: "viridis", x1: 0, x2: 0, y1: 1, y2: 0 }, stops),
    svg("rect", { x: left, y: top, width: BAR.width, height: scale.length, fill: "url(#viridis)" }),
    verticalTicks(scale).flatMap(({ value, label }) => [
      svg("path", { class: "rule", d: `M${left + BAR.width} ${scale.pixel(value)}h4` }),
      svg("text", { x: left + BAR.width + 7, y: scale.pixel(value) + 4 }, label),
    ]),
    svg("text", { class: "name", x: left + BAR.width / 2, y: top - 12, "text-anchor": "middle" }, name),
  );
}
