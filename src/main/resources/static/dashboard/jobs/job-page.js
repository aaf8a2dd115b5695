import { ApiError, json, request } from "../api/client.js";
import { isActive, watch } from "../api/watch.js";
import { textOfJob } from "../editor/drafts.js";
import { previewCard } from "../results/preview.js";
import { resultCards } from "../results/result-cards.js";
import { fill, html } from "../ui/dom.js";
import { moment } from "../ui/format.js";
import { attempt, notice, showFailure } from "../ui/notices.js";
import { titleOf } from "../ui/titles.js";
import { button, card, heading } from "../ui/widgets.js";
import { jobName, percent, statusBadge } from "./labels.js";
import { listAddress } from "./list-page.js";

/** @import { Job } from "../api/types.js" */

/**
 * One job: its progress while it runs, then its result or why it has none.
 * @param {string} id
 * @param {import("../main.js").Visit} visit
 */
export async function jobPage(id, visit) {
  try {
    await follow(id, visit);
  } catch (error) {
    if (!(error instanceof ApiError && error.status === 404)) throw error;
    const causes =
      "It may have been deleted, or belong to another API key. A service that keeps its jobs in memory also loses them when it restarts.";
    const again = textOfJob(id) && html("a", { class: "button", href: `#/?from=${id}` }, "Edit its spec");
    const actions = html("div", { class: "actions" }, again, html("a", { href: listAddress() }, "All jobs"));
    fill(visit.root, heading("No such job"), notice("error", "Not found", causes), actions);
  }
}

/**
 * @param {string} id
 * @param {import("../main.js").Visit} visit
 */
async function follow(id, { root, address, signal }) {
  /** @type {Job} */
  let job = await json(`jobs/${id}`, { signal });
  const state = html("span", { role: "status" });
  const times = html("span");
  const messages = html("div");
  const body = html("div", { class: "stack" });
  /** @param {Job} now */
  const showState = (now) => {
    if (state.textContent !== now.status) fill(state, statusBadge(now));
    fill(times, `Created ${moment(now.createdAt)}`, now.expiresAt && ` · kept until ${moment(now.expiresAt)}`);
  };
  const actions = html(
    "div",
    { class: "actions" },
    html("a", { class: "button", href: `#/?from=${id}` }, "Edit a copy"),
    button("Delete", () => attempt(messages, () => remove(job))),
  );
  const title = html("div", {}, heading(jobName(job)), html("p", { class: "byline" }, state, times));
  fill(root, html("div", { class: "title-row" }, title, actions), messages, body);

  const preview = previewCard(id, signal);
  if (isActive(job)) {
    const progress = progressCard(() => attempt(messages, () => request(`jobs/${id}/cancel`, { method: "POST" })));
    fill(body, progress.element, preview.element);
    job = await watch(job, signal, (now, trouble) => {
      showState(now);
      progress.show(now, trouble);
      if (now.status === "running" && !trouble && !document.hidden) preview.renew("Latest state");
    });
  }
  showState(job);
  if (job.summary) {
    fill(body, html("p", { class: "empty" }, "Loading the result…"));
    fill(body, await resultCards(id, job.summary, address, signal));
  } else {
    const why = job.error
      ? notice("error", `The job failed. ${titleOf(job.error)}`, job.error.detail)
      : notice("plain", "The job was cancelled", "It has no result. Edit a copy to run it again.");
    fill(body, why, preview.element);
    preview.renew("Last state, which is no result");
  }
}

/** @param {() => unknown} cancel */
function progressCard(cancel) {
  const bar = html("progress", { max: 1, "aria-label": "Progress" });
  const text = html("span", { class: "progress-text" });
  const trouble = html("div");
  return {
    element: card("Progress", html("div", { class: "progress-row" }, bar, text, button("Cancel", cancel)), trouble),
    /**
     * @param {Job} job
     * @param {unknown} error why it cannot be followed just now
     */
    show(job, error) {
      bar.value = job.progress;
      text.textContent = job.status === "queued" ? "Waiting" : percent(job);
      if (error) showFailure(trouble, error);
      else fill(trouble);
    },
  };
}

/** @param {Job} job */
async function remove(job) {
  if (!confirm("Delete this job and its result?")) return;
  await request(`jobs/${job.id}`, { method: "DELETE" });
  location.replace(listAddress());
}
