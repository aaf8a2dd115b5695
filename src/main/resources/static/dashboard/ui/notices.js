import { ApiError, service } from "../api/client.js";
import { fill, html } from "./dom.js";
import { titleOf } from "./titles.js";

/** @import { Child } from "./dom.js" */

/** @type {Record<number, string | undefined>} */
const TITLES = {
  0: "The service cannot be reached",
  401: "Sign in to go on",
  404: "Not found",
  410: "This job has expired",
  429: "The service is busy",
  500: "The service has a fault",
  503: "The service is not available",
};

/**
 * @param {"good" | "plain" | "warning" | "error"} tone
 * @param {string} title
 * @param {...Child} detail
 */
export function notice(tone, title, ...detail) {
  return html(
    "div",
    { class: `notice ${tone}`, role: tone === "error" ? "alert" : undefined },
    html("strong", {}, title),
    detail.some(Boolean) && html("p", {}, ...detail),
  );
}

/** @param {import("../api/types.js").Warning[]} remarks */
export function warnings(remarks) {
  return remarks.map(({ code, pointer, detail }) =>
    notice("warning", titleOf({ code }), pointer && html("code", {}, pointer), pointer && " ", detail),
  );
}

/**
 * One word for a row of a table, if there are warnings.
 * @param {import("../api/types.js").Warning[]} [remarks]
 */
export function warningBadge(remarks = []) {
  return (
    remarks.length > 0 && html("span", { class: "badge warned", title: remarks.map(titleOf).join("; ") }, "warning")
  );
}

/**
 * Says in a place what went wrong. A request that was dropped because the user moved on is no failure.
 * @param {Element} place
 * @param {unknown} error
 */
export function showFailure(place, error) {
  if (error instanceof DOMException && error.name === "AbortError") return;
  if (error instanceof ApiError) {
    const retry = error.retryAfter !== undefined && ` Try again in ${error.retryAfter} s.`;
    fill(place, notice("error", TITLES[error.status] ?? "The request was refused", error.message, retry));
  } else {
    reportError(error);
    fill(place, notice("error", "The dashboard failed", String(error)));
  }
}

/**
 * The same for an action that will not be repeated. Word of an outage then goes with the service's next answer.
 * @param {Element} place
 * @param {unknown} error
 */
export function showFailedAction(place, error) {
  showFailure(place, error);
  if (error instanceof ApiError && (error.status === 0 || error.status > 500)) {
    const shown = place.firstElementChild;
    service.addEventListener("answered", () => shown?.remove(), { once: true });
  }
}

/**
 * Runs an action, and shows its failure in a place that it first clears.
 * @param {Element} place
 * @param {() => Promise<unknown>} action
 * @returns {Promise<boolean>} whether it succeeded
 */
export async function attempt(place, action) {
  fill(place);
  try {
    await action();
    return true;
  } catch (error) {
    showFailedAction(place, error);
    return false;
  }
}
