import { apiKey, replaceKey } from "./key.js";

/** @import { Problem } from "./types.js" */

/**
 * @typedef {object} Options
 * @property {string} [method]
 * @property {Record<string, string | number | undefined>} [query]
 * @property {Record<string, string>} [headers]
 * @property {string} [body]
 * @property {AbortSignal} [signal]
 */

/** How long the service may take to begin an answer. Checking a large spec takes it longest. */
const PATIENCE_MILLISECONDS = { reading: 15_000, sending: 60_000 };

/** Fires "answered" whenever a request succeeds. */
export const service = new EventTarget();

/** A refusal. The status is 0 if no answer came. */
export class ApiError extends Error {
  /**
   * @param {number} status
   * @param {Problem} problem
   * @param {number} [retryAfter] in seconds
   */
  constructor(status, problem, retryAfter) {
    super(problem.detail);
    this.status = status;
    this.problem = problem;
    this.retryAfter = retryAfter;
  }

  /** Whether the same request may well succeed later. */
  get isPassing() {
    return this.status === 0 || this.status === 429 || this.status > 500;
  }
}

/**
 * Calls the API, and signs in first if it must. A job's `links` are never followed: they are right only where the
 * gateway tells the service its prefix, and a path relative to the page always is.
 * @param {string} path below `v1/`
 * @param {Options} [options]
 * @throws {ApiError} unless the status is a success
 */
export async function request(path, { query = {}, headers, ...options } = {}) {
  const url = new URL(`v1/${path}`, location.href);
  for (const [name, value] of Object.entries(query)) {
    if (value !== undefined) url.searchParams.set(name, String(value));
  }
  for (;;) {
    const key = apiKey();
    const response = await fetchInTime(url, { ...options, headers: { ...headers, ...(key && { "X-API-Key": key }) } });
    if (response.ok) {
      service.dispatchEvent(new Event("answered"));
      return response;
    }
    if (response.status !== 401 || !(await replaceKey(key))) throw await refusal(response);
  }
}

/**
 * @param {string} path below `v1/`
 * @param {Options} [options]
 * @returns {Promise<any>}
 */
export async function json(path, options) {
  return (await request(path, options)).json().catch(lost);
}

/**
 * Names a broken connection as such, and lets an abort pass.
 * @param {unknown} error
 * @returns {never}
 */
export function lost(error) {
  if (error instanceof DOMException) throw error;
  throw new ApiError(0, { code: "UNREACHABLE", detail: "No whole answer came. Check that the service is running." });
}

/** @param {Response} response */
async function refusal(response) {
  // A gateway's own refusal is a page, not a problem.
  const body = await response.json().catch(() => null);
  const problem = body?.detail ? body : { code: "HTTP", detail: `The answer had the status ${response.status}.` };
  return new ApiError(response.status, problem, Number(response.headers.get("Retry-After")) || undefined);
}

/**
 * Gives up on a service that hangs. The body, which may be a long download, has no limit.
 * @param {URL} url
 * @param {Options} options
 */
async function fetchInTime(url, { signal, ...options }) {
  const limit = new AbortController();
  const patience = PATIENCE_MILLISECONDS[options.body ? "sending" : "reading"];
  const timer = setTimeout(() => limit.abort(new Error("No answer in time")), patience);
  try {
    return await fetch(url, { ...options, signal: AbortSignal.any([limit.signal, signal ?? limit.signal]) }).catch(
      lost,
    );
  } finally {
    clearTimeout(timer);
  }
}
