import { html } from "../ui/dom.js";
import { button, slider } from "../ui/widgets.js";

/** A whole run plays in about this long, within the bounds on one frame. */
const MILLISECONDS = { run: 4000, shortestFrame: 40, longestFrame: 500 };

/**
 * A slider over frames, and a button that plays them.
 * @param {{count: number, start: number, when: (frame: number) => string}} run
 * @param {AbortSignal} signal
 * @param {(frame: number) => Promise<boolean>} show settles when the frame is drawn, with whether it could be
 */
export function timeline({ count, start, when }, signal, show) {
  const last = count - 1;
  const perFrame = Math.min(Math.max(MILLISECONDS.run / last, MILLISECONDS.shortestFrame), MILLISECONDS.longestFrame);
  /** @type {symbol | undefined} tells one playing from the next */
  let playing;
  const control = button("Play", () => (playing ? stop() : play()), "play");
  const frames = slider("Time", count, start, when, (frame) => {
    stop();
    show(frame);
  });

  function stop() {
    playing = undefined;
    control.textContent = "Play";
  }

  async function play() {
    const turn = (playing = Symbol());
    control.textContent = "Pause";
    for (let frame = frames.index() % last; frame <= last && playing === turn && !signal.aborted; frame++) {
      frames.set(frame);
      const [shown] = await Promise.all([show(frame), new Promise((resolve) => setTimeout(resolve, perFrame))]);
      if (!shown) break;
    }
    if (playing === turn) stop();
  }

  return html("div", { class: "timeline" }, control, frames.element);
}
