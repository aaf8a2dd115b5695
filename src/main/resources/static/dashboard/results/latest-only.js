import { patiently } from "../api/watch.js";
import { attempt, showFailure } from "../ui/notices.js";

/**
 * Wraps a redraw that fetches, so that one runs at a time. Calls made meanwhile, as when a slider is dragged, come down
 * to one more run, which sees the newest state. A picture that could not be renewed is hidden, or it would pass for the
 * one that the controls name; it is tried again for as long as the service is away.
 * @param {Element} picture marked as busy meanwhile
 * @param {Element} trouble where a failure is shown
 * @param {AbortSignal} signal
 * @param {() => Promise<void>} redraw
 * @returns {() => Promise<boolean>} settles once the picture is current, with whether that worked
 */
export function latestOnly(picture, trouble, signal, redraw) {
  /** @type {Promise<boolean> | undefined} */
  let running;
  let stale = false;
  /** @param {unknown} error */
  const wait = (error) => {
    picture.classList.add("unrenewed");
    showFailure(trouble, error);
  };
  const run = async () => {
    let worked = true;
    picture.ariaBusy = "true";
    while (stale) {
      stale = false;
      worked = await attempt(trouble, () => patiently(redraw, signal, wait).then(() => trouble.replaceChildren()));
      picture.classList.toggle("unrenewed", !worked);
    }
    picture.ariaBusy = "false";
    running = undefined;
    return worked;
  };
  return () => {
    stale = true;
    return (running ??= run());
  };
}
