import { fill, html, svg } from "../ui/dom.js";
import { count, withUnit } from "../ui/format.js";
import { axes, labelWidth, MARGIN, verticalTicks } from "./axes.js";
import { clipped, drawMarks, marksOf, pathOf } from "./marks.js";
import { Scale } from "./scale.js";
import { surface } from "./surface.js";
import { isSlender, Viewport } from "./viewport.js";

/** @import { Line, Outline, Window } from "../api/types.js" */
/** @import { Box } from "./viewport.js" */

const HEIGHT = { plane: 280, line: 64 };

/** Grid lines are drawn where they are on average at least so many pixels apart. */
const LEAST_GAP = 2.5;

/** A model before it is solved: its body, materials, boundaries, probes and grid. A line is drawn as a strip. */
export class Sketch {
  /** @type {Outline | undefined} */
  #outline;
  /** @type {{view: Box, outline: Outline} | undefined} */
  #detail;
  /** @type {((window: Window) => Promise<Outline>) | undefined} */
  #closer;
  #viewport = new Viewport();
  #surface = surface(this);
  #key = html("ul", { class: "key" });
  element = html("figure", { class: "plot sketch", hidden: true }, this.#surface.area, this.#surface.tools, this.#key);

  /**
   * @param {Outline} outline
   * @param {(window: Window) => Promise<Outline>} closer fetches that of a part
   */
  show(outline, closer) {
    const [x, y] = drawnAxes(outline);
    this.#outline = outline;
    this.#closer = closer;
    this.#detail = undefined;
    this.#viewport.cover({ x: x.domain, y: y?.domain ?? [0, 1] });
    this.#surface.area.setAttribute("aria-label", "Sketch of the model");
    this.element.hidden = false;
    fill(this.#key, keyOf(outline));
    this.draw();
    this.onView();
  }

  /** @param {import("./surface.js").Move} move */
  move(move) {
    this.#viewport.move(move);
  }

  async onView() {
    const [{ view }, whole] = [this.#viewport, this.#outline];
    if (!view || !whole) return;
    const [x, y] = drawnAxes(whole);
    // Without the finer outline, the whole one still serves.
    const outline = await this.#closer?.({ [x.name]: view.x, ...(y && { [y.name]: view.y }) }).catch(() => undefined);
    if (outline && whole === this.#outline) this.#detail = { view, outline };
    this.draw();
  }

  draw() {
    const { area, picture } = this.#surface;
    const { view, box } = this.#viewport;
    const outline = this.#detail && this.#detail.view === view ? this.#detail.outline : this.#outline;
    if (!outline || area.clientWidth === 0) return;
    const [across, up] = drawnAxes(outline);
    const height = up ? HEIGHT.plane : HEIGHT.line;
    const left = up ? labelWidth(verticalTicks(new Scale(box.y, [height, 0]))) : MARGIN.right;
    const room = { left, top: MARGIN.top, width: area.clientWidth - left - MARGIN.right, height };
    this.#viewport.layOut(room, !up || isSlender({ x: across.domain, y: up.domain }));
    const { x } = this.#viewport;
    const y = up ? this.#viewport.y : new Scale([0, 1], this.#viewport.y.pixels);
    const names = { x: withUnit(across.name, outline.units.length), y: up && withUnit(up.name, outline.units.length) };
    const heights = { probe: 0.15, material: 0.85, boundary: 0.5, min: 0, max: 0 };
    const marks = marksOf(outline).map((mark) => (up ? mark : { ...mark, at: [mark.at[0], heights[mark.kind]] }));
    area.classList.toggle("zoomed", view !== undefined);
    picture.setAttribute("height", String(y.pixels[0] + MARGIN.bottom));
    fill(picture, axes(x, y, names, false), shapes(outline, x, y), drawMarks(marks, x, y, !up));
  }
}

/** @param {Outline} outline */
function drawnAxes(outline) {
  const [first, second] = outline.axes.filter(({ from, to }) => from < to);
  return /** @type {[typeof first, typeof first | undefined]} */ ([first, second]);
}

/**
 * @param {Outline} outline
 * @param {Scale} x
 * @param {Scale} y
 */
function shapes(outline, x, y) {
  const [across, up] = drawnAxes(outline);
  /** @type {(loop: Line) => Line} */
  const strip = ([[from], [to]]) => [
    [from, 0],
    [to, 0],
    [to, 1],
    [from, 1],
    [from, 0],
  ];
  /** @param {Line[]} lines */
  const path = (lines) => pathOf(up ? lines : lines.map(strip), x, y);
  /** @type {(scale: Scale, lines?: number[]) => number[]} */
  const spaced = (scale, lines = []) =>
    lines.length * LEAST_GAP < scale.length ? lines.map((line) => scale.pixel(line)) : [];
  const grid = [
    ...spaced(x, across.lines).map((pixel) => `M${pixel} ${y.pixels[0]}V${y.pixels[1]}`),
    ...spaced(y, up?.lines).map((pixel) => `M${x.pixels[0]} ${pixel}H${x.pixels[1]}`),
  ];
  const colours = conditionColours(outline);
  return clipped(
    x,
    y,
    2,
    svg("clipPath", { id: "body" }, svg("path", { d: path(outline.body), "clip-rule": "evenodd" })),
    svg("path", { class: "area", d: path(outline.body), fill: "var(--body)" }),
    outline.materials.map(({ loops }, i) => svg("path", { class: "area", d: path(loops), fill: materialColour(i) })),
    svg("path", { class: "grid", d: grid.join(""), "clip-path": "url(#body)" }),
    outline.boundaries.map(({ lines, condition }) =>
      svg("path", { class: "border", d: path(lines), stroke: colours.get(condition) }),
    ),
  );
}

/** @param {number} index */
function materialColour(index) {
  return `var(--material-${index % 6})`;
}

/**
 * Boundaries that say the same share a colour, and those that let nothing through are grey.
 * @param {Outline} outline
 */
function conditionColours({ boundaries }) {
  const conditions = [...new Set(boundaries.map(({ condition }) => condition))].filter((text) => text !== "insulated");
  return new Map(conditions.map((text, i) => [text, `var(--series-${i % 5})`])).set("insulated", "var(--muted)");
}

/** @param {Outline} outline */
function keyOf(outline) {
  const { materials, boundaries } = outline;
  const [across, up] = drawnAxes(outline);
  /** @type {(sample: SVGElement, name: string, more?: string | false) => HTMLElement} */
  const entry = (sample, name, more) =>
    html(
      "li",
      {},
      svg("svg", { width: 18, height: 12 }, sample),
      html("span", {}, html("b", {}, name), more && ` ${more}`),
    );
  const patch = (/** @type {string} */ colour) => svg("path", { class: "area", d: "M1 1h16v10h-16z", fill: colour });
  const stretched = up && isSlender({ x: across.domain, y: up.domain });
  return [
    ...materials.map(({ name, loops }, i) =>
      entry(patch(materialColour(i)), name, loops.length === 0 && "does not show"),
    ),
    ...[...conditionColours(outline)].map(([text, stroke]) => {
      const names = new Set(boundaries.filter(({ condition }) => condition === text).map(({ name }) => name));
      return (
        names.size > 0 && entry(svg("path", { class: "border", d: "M1 6h16", stroke }), [...names].join(", "), text)
      );
    }),
    entry(
      svg("path", { class: "spine", d: "M1 3h16M1 9h16M5 0v12M13 0v12" }),
      outline.axes.map(({ intervals }) => count(intervals)).join(" × "),
      stretched ? "intervals, drawn stretched" : "intervals",
    ),
  ];
}
