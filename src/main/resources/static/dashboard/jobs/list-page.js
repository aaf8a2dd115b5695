import { ApiError, json, request } from "../api/client.js";
import { pause } from "../api/watch.js";
import { latestOnly } from "../results/latest-only.js";
import { byId, fill, html } from "../ui/dom.js";
import { count, duration, methodName, moment } from "../ui/format.js";
import { attempt, warningBadge } from "../ui/notices.js";
import { tabStore } from "../ui/storage.js";
import { button, choice, heading } from "../ui/widgets.js";
import { jobLink, jobName, percent, statusBadge } from "./labels.js";

/** @import { Job } from "../api/types.js" */

const PAGE_SIZE = 25;
const REFRESH_MILLISECONDS = 2000;
const STATUSES = ["queued", "running", "succeeded", "failed", "cancelled"];

const TYPING_PAUSE_MILLISECONDS = 250;

/**
 * The jobs that are selected. They stay so across pages, filters and reloads.
 * @type {Set<string>}
 */
const ticked = new Set(tabStore.get("ticked")?.match(/[\w-]+/g));

/** The job that was opened from the list. Its link gets the focus back. */
let opened = "";

/** The list as the user last left it. */
export function listAddress() {
  return tabStore.get("list") ?? "#/jobs";
}

/**
 * The list of jobs, kept fresh while it is in view. `name` and `status` filter it and `cursor` pages it.
 * @param {import("../main.js").Visit} visit
 */
export async function listPage({ root, address, signal }) {
  const [trouble, messages] = [html("div"), html("div")];
  const selection = selectionBar(messages, () => refresh());
  const list = new JobTable(selection.show);
  const empty = html("p", { class: "empty" }, "Waiting for the service…");
  /** @type {string | undefined} */
  let next;
  const newest = button("Newest jobs", () => choose({}));
  const older = button("Older jobs", () => choose({ cursor: next }));
  newest.hidden = older.hidden = true;

  const refresh = latestOnly(empty, trouble, signal, async () => {
    const [name, status, cursor] = ["name", "status", "cursor"].map((setting) => address.get(setting));
    tabStore.set("list", String(address));
    byId("to-jobs").setAttribute("href", String(address));
    const page = await json("jobs", { query: { name, status, cursor, limit: PAGE_SIZE }, signal });
    list.show(page.jobs);
    fill(empty, page.jobs.length === 0 && ["No jobs here. ", html("a", { href: "#/" }, "Start one"), "."]);
    next = page.next ?? undefined;
    [newest.hidden, older.hidden] = [!cursor, !next];
  });
  /** @param {Record<string, string | undefined>} settings */
  const choose = (settings) => {
    address.set({ cursor: undefined, ...settings });
    refresh();
  };
  let typing = 0;
  const search = html("input", {
    type: "search",
    placeholder: "Search by name",
    "aria-label": "Search by name",
    value: address.get("name"),
  });
  search.addEventListener("input", () => {
    clearTimeout(typing);
    typing = setTimeout(() => choose({ name: search.value.trim() }), TYPING_PAUSE_MILLISECONDS);
  });
  const filter = choice("Status", [["", "any"], ...STATUSES], address.get("status") ?? "", (status) =>
    choose({ status }),
  );
  fill(
    root,
    html("div", { class: "title-row" }, heading("Jobs"), html("div", { class: "actions" }, search, filter)),
    selection.element,
    trouble,
    messages,
    html("div", { class: "card flush" }, list.element, empty),
    html("div", { class: "actions" }, newest, older),
  );

  await refresh();
  list.focus(opened);
  opened = "";
  for (;;) {
    await pause(REFRESH_MILLISECONDS, signal);
    if (!document.hidden) await refresh();
  }
}

/**
 * What can be done with the selected jobs.
 * @param {HTMLElement} messages
 * @param {() => unknown} refresh
 */
function selectionBar(messages, refresh) {
  const tally = html("span", { class: "hint", role: "status" });
  const compare = button("Compare", () => (location.hash = `#/compare?jobs=${[...ticked].join(",")}`));
  const changed = () => {
    show();
    refresh();
  };
  const clear = button("Clear", () => {
    ticked.clear();
    changed();
  });
  const remove = button("Delete", async () => {
    if (
      !confirm(
        `Delete ${ticked.size === 1 ? "this job and its result" : `these ${ticked.size} jobs and their results`}?`,
      )
    )
      return;
    await attempt(messages, deleteTicked);
    changed();
  });
  const show = () => {
    tabStore.set("ticked", [...ticked].join());
    tally.textContent = ticked.size > 0 ? `${ticked.size} selected` : "Select jobs to compare or delete them";
    compare.disabled = ticked.size < 2;
    remove.disabled = clear.disabled = ticked.size === 0;
  };
  show();
  return { element: html("div", { class: "actions compact" }, compare, remove, clear, tally), show };
}

async function deleteTicked() {
  for (const id of ticked) {
    await request(`jobs/${id}`, { method: "DELETE" }).catch((error) => {
      if (!(error instanceof ApiError && [404, 410].includes(error.status))) throw error;
    });
    ticked.delete(id);
  }
}

/** Rows are updated where they stand, so that a refresh never takes the keyboard's focus. */
class JobTable {
  /** @type {Map<string, ReturnType<typeof jobRow>>} */
  #rows = new Map();
  #body = html("tbody");
  #onTick;
  #all = html("input", { type: "checkbox", "aria-label": "Select all on this page", onchange: () => this.#tickAll() });
  element = html(
    "table",
    { class: "jobs", hidden: true },
    html(
      "thead",
      {},
      html(
        "tr",
        {},
        html("th", { scope: "col" }, this.#all),
        ["Name", "Status", "Method", "Nodes", "Solve", "Created"].map((name) => html("th", { scope: "col" }, name)),
      ),
    ),
    this.#body,
  );

  /** @param {() => void} onTick */
  constructor(onTick) {
    this.#onTick = onTick;
  }

  /** @param {Job[]} jobs */
  show(jobs) {
    for (const [id, row] of this.#rows) {
      if (!jobs.some((job) => job.id === id)) {
        row.element.remove();
        this.#rows.delete(id);
      }
    }
    jobs.forEach((job, i) => {
      const row = this.#rows.get(job.id) ?? jobRow(job, this.#onTick);
      this.#rows.set(job.id, row);
      row.update(job);
      const there = this.#body.children.item(i);
      if (there !== row.element) this.#body.insertBefore(row.element, there);
    });
    this.element.hidden = jobs.length === 0;
    this.#all.checked = jobs.every((job) => ticked.has(job.id));
  }

  /** @param {string} id */
  focus(id) {
    this.#rows.get(id)?.element.querySelector("a")?.focus();
  }

  #tickAll() {
    for (const { box } of this.#rows.values()) {
      if (box.checked !== this.#all.checked) box.click();
    }
  }
}

/**
 * @param {Job} job
 * @param {() => void} onTick
 */
function jobRow(job, onTick) {
  const box = html("input", { type: "checkbox", "aria-label": `Select ${jobName(job)}` });
  box.addEventListener("change", () => {
    if (box.checked) ticked.add(job.id);
    else ticked.delete(job.id);
    onTick();
  });
  const [status, method, nodes, solve] = Array.from({ length: 4 }, () => html("td"));
  const name = html("th", { scope: "row", onclick: () => (opened = job.id) }, jobLink(job));
  return {
    box,
    element: html(
      "tr",
      {},
      html("td", {}, box),
      name,
      status,
      method,
      nodes,
      solve,
      html("td", {}, moment(job.createdAt)),
    ),
    /** @param {Job} now */
    update(now) {
      const { summary } = now;
      box.checked = ticked.has(job.id);
      fill(status, statusBadge(now), now.status === "running" && ` ${percent(now)}`, warningBadge(summary?.warnings));
      fill(method, summary && methodName(summary.method));
      fill(nodes, summary && count(summary.nodes));
      fill(solve, summary && duration(summary.solveSeconds));
    },
  };
}
