import { ApiError, json } from "./client.js";

/** @import { Job } from "./types.js" */

const MILLISECONDS = { first: 60, inView: 500, hidden: 5000, retry: 1500 };

/** @param {Job} job */
export function isActive(job) {
  return job.status === "queued" || job.status === "running";
}

/**
 * Follows a job to its end. It polls, since a browser has six connections to a host for all its tabs, and a stream of
 * events would hold one for as long as the job runs.
 * @param {Job} job
 * @param {AbortSignal} signal
 * @param {(job: Job, trouble?: ApiError) => unknown} onChange is awaited
 * @returns {Promise<Job>} as it ended
 */
export async function watch(job, signal, onChange) {
  for (let wait = MILLISECONDS.first; isActive(job); wait = Math.min(2 * wait, MILLISECONDS.inView)) {
    await onChange(job);
    await pause(document.hidden ? MILLISECONDS.hidden : wait, signal);
    job = await patiently(
      () => json(`jobs/${job.id}`, { signal }),
      signal,
      (trouble) => onChange(job, trouble),
    );
  }
  return job;
}

/**
 * Repeats an action for as long as the service is away or busy.
 * @template T
 * @param {() => Promise<T>} action
 * @param {AbortSignal} signal
 * @param {(trouble: ApiError) => unknown} onTrouble
 */
export async function patiently(action, signal, onTrouble) {
  for (;;) {
    try {
      return await action();
    } catch (error) {
      if (!(error instanceof ApiError && error.isPassing)) throw error;
      onTrouble(error);
      await pause(error.retryAfter ? 1000 * error.retryAfter : MILLISECONDS.retry, signal);
    }
  }
}

/**
 * @param {number} milliseconds
 * @param {AbortSignal} signal
 */
export async function pause(milliseconds, signal) {
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  signal.throwIfAborted();
}
