import { html, onWidthChange, svg } from "../ui/dom.js";

/** @type {Record<string, [number, number] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };

/** @type {Record<string, number | undefined>} a factor of 0 shows all */
const ZOOM_KEYS = { "+": 2, "=": 2, "-": 0.5, 0: 0 };

/** Finer data are fetched once the view has been still for so long. */
const SETTLE_MILLISECONDS = 150;

const PAN_PIXELS = 60;

/**
 * A magnification about a pixel, or about the middle, and a shift in pixels.
 * @typedef {{factor: number, about?: [number, number], by: [number, number]}} Move
 */

/**
 * @typedef {object} Plot
 * @property {() => void} draw
 * @property {(x: number, y: number) => void} [point] puts the cursor near a pixel
 * @property {(right: number, up: number) => void} [step] moves the cursor by whole points
 * @property {() => void} [leave] removes the cursor
 * @property {(move: Move) => void} move changes the part in view
 * @property {() => unknown} [onView] hears that the part in view has come to rest
 */

/**
 * What every plot is drawn on: a picture that follows its width, the pointer and the keys, buttons that zoom it, and a
 * line that reads out the cursor.
 * @param {Plot} plot
 */
export function surface(plot) {
  const picture = svg("svg", { "aria-hidden": "true", height: 0 });
  const readout = html("p", { class: "readout", "aria-live": "polite" });
  let [frame, timer] = [0, 0];
  /** @type {Move | undefined} */
  let waiting;
  /** @type {(factor: number, about?: [number, number], by?: [number, number]) => void} */
  const move = (factor, about, [right, down] = [0, 0]) => {
    // Events can come faster than frames, so they add up until the next one.
    const { factor: earlier = 1, by = [0, 0] } = waiting ?? {};
    waiting = { factor: factor * earlier, about, by: [by[0] + right, by[1] + down] };
    cancelAnimationFrame(frame);
    clearTimeout(timer);
    frame = requestAnimationFrame(() => {
      if (waiting) plot.move(waiting);
      waiting = undefined;
      plot.draw();
      timer = setTimeout(() => plot.onView?.(), SETTLE_MILLISECONDS);
    });
  };
  /** @type {(event: MouseEvent) => [number, number]} */
  const pixel = (event) => {
    const box = picture.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  };
  /** @type {[number, number] | undefined} */
  let held;
  const area = html(
    "div",
    {
      class: "plot-area",
      tabindex: 0,
      role: "application",
      "aria-roledescription": "plot",
      onpointerdown: (event) => {
        held = area.classList.contains("zoomed") && event.isPrimary ? pixel(event) : undefined;
        if (held) area.setPointerCapture(event.pointerId);
        plot.point?.(...pixel(event));
      },
      onpointermove: (event) => {
        const at = pixel(event);
        if (!held || !event.isPrimary) return plot.point?.(...at);
        move(1, undefined, [at[0] - held[0], at[1] - held[1]]);
        held = at;
      },
      onlostpointercapture: () => (held = undefined),
      onpointerleave: (event) => event.pointerType === "mouse" && plot.leave?.(),
      ondblclick: (event) => move(2, pixel(event)),
      // A touchpad's pinch comes as this too. The plain wheel is left to scroll the page.
      onwheel: (event) => {
        if (!event.ctrlKey && !event.metaKey) return;
        event.preventDefault();
        move(2 ** Math.min(Math.max(-event.deltaY / 100, -0.5), 0.5), pixel(event));
      },
      onblur: () => plot.leave?.(),
      onkeydown: (event) => onKey(event, plot, move),
    },
    picture,
  );
  /** @type {(sign: string, label: string, factor: number) => HTMLElement} */
  const zoom = (sign, label, factor) =>
    html(
      "button",
      { type: "button", "aria-label": label, title: label, tabindex: -1, onclick: () => move(factor) },
      sign,
    );
  const tools = html(
    "div",
    { class: "zoom" },
    zoom("+", "Zoom in", 2),
    zoom("−", "Zoom out", 0.5),
    zoom("All", "Show all", 0),
  );
  onWidthChange(area, () => plot.draw());
  return { area, picture, readout, tools };
}

/**
 * @param {KeyboardEvent} event
 * @param {Plot} plot
 * @param {(factor: number, about?: undefined, by?: [number, number]) => void} move
 */
function onKey(event, plot, move) {
  const [arrow, factor] = [ARROWS[event.key], ZOOM_KEYS[event.key]];
  if (event.altKey || event.metaKey) return;
  if (arrow && event.ctrlKey) move(1, undefined, [-PAN_PIXELS * arrow[0], PAN_PIXELS * arrow[1]]);
  else if (arrow) plot.step?.(arrow[0] * (event.shiftKey ? 10 : 1), arrow[1] * (event.shiftKey ? 10 : 1));
  else if (factor !== undefined && !event.ctrlKey) move(factor);
  else return;
  event.preventDefault();
}

/**
 * @param {number} index
 * @param {unknown[]} list
 */
export function clampIndex(index, list) {
  return Math.min(Math.max(index, 0), list.length - 1);
}
