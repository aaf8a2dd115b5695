import { ApiError } from "../api/client.js";
import { fill, html } from "./dom.js";

/** @import { Child } from "./dom.js" */

/** @type {Record<number, string | undefined>} */
const TITLES = {
  0: "The service cannot be reached",
  401: "Sign in to go on",
  404: "Not found",
  410: "This job has expired",
  429: "The service is busy",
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
    notice("warning", code, pointer && html("code", {}, pointer), pointer && " ", detail),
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
    showFailure(place, error);
    return false;
  }
}
