import { ApiError, json } from "../api/client.js";
import { seriesStyle } from "../plot/colours.js";
import { LineChart } from "../plot/line-chart.js";
import { nearest } from "../plot/scale.js";
import { allTimes, difference } from "../results/comparison.js";
import { latestOnly } from "../results/latest-only.js";
import { Result } from "../results/result.js";
import { lineOf } from "../results/sampling.js";
import { timeline } from "../results/timeline.js";
import { fill, html } from "../ui/dom.js";
import { count, distinctly, duration, methodName, number, withUnit } from "../ui/format.js";
import { notice } from "../ui/notices.js";
import { titleOf } from "../ui/titles.js";
import { card, choice, heading, optional, table, toggle } from "../ui/widgets.js";
import { jobLink, jobName } from "./labels.js";

/** @import { Job } from "../api/types.js" */
/** @typedef {{job: Job, result: Result, label: string}} Entry */

/**
 * The profiles of several 1D jobs over one another. `jobs` lists their ids.
 * @param {import("../main.js").Visit} visit
 */
export async function comparePage({ root, address, signal }) {
  const ids = [...new Set(address.get("jobs")?.match(/[\w-]+/g))];
  const opened = await Promise.all(ids.map((id) => open(id, signal)));
  const entries = opened
    .filter((entry) => "result" in entry)
    .map(({ job, result }, i) => ({
      job,
      result,
      label: `${i + 1}. ${jobName(job)}, ${methodName(result.summary.method)}`,
    }));
  const leftOut = opened.filter((entry) => entry instanceof HTMLElement);
  fill(
    root,
    heading("Comparison"),
    leftOut,
    entries.length > 0
      ? [overlay(entries, signal), card("Jobs", figuresOf(entries))]
      : html("p", { class: "empty" }, "Tick some 1D jobs in ", html("a", { href: "#/jobs" }, "the list"), "."),
  );
}

/**
 * A job with its result, or a notice of why it is left out.
 * @param {string} id
 * @param {AbortSignal} signal
 */
async function open(id, signal) {
  try {
    /** @type {Job} */
    const job = await json(`jobs/${id}`, { signal });
    const result = job.summary && (await Result.open(id, job.summary, signal));
    if (result?.axisNames.length === 1) return { job, result };
    return notice("warning", "Left out", html("bdi", {}, jobName(job)), result ? " is not 1D." : " has no result.");
  } catch (error) {
    if (!(error instanceof ApiError && [404, 410].includes(error.status))) throw error;
    return notice("warning", "Left out", error.message);
  }
}

/**
 * @param {Entry[]} entries
 * @param {AbortSignal} signal
 */
function overlay(entries, signal) {
  const results = entries.map((entry) => entry.result);
  const times = allTimes(results.map((result) => result.times));
  const written = distinctly(times);
  const caution = html("div");
  const fields = [...new Set(results.flatMap((result) => result.fields))];
  const state = { time: times.at(-1), field: fields.at(0), relative: false };
  const chart = new LineChart();
  const picture = html("div", {}, chart.element);
  const trouble = html("div");

  const refresh = latestOnly(picture, trouble, signal, async () => {
    const { time, field, relative } = state;
    const lines = await Promise.all(entries.map((entry) => profile(entry, time, field)));
    const value = field ?? "u";
    const { units = {} } = results[0].summary;
    const apart = new Set(lines.flatMap((line) => line.time.map(written))).size > 1;
    fill(
      caution,
      apart &&
        notice(
          "warning",
          "These lines are at different times",
          "Each job shows the frame that it saved nearest to the slider's time.",
        ),
    );
    const axis = [...new Set(results.map((result) => result.axisNames[0]))].join(", ");
    chart.show({
      title: "Profiles of the jobs",
      names: {
        x: withUnit(axis, units.length),
        y: withUnit(relative ? `${value}, less that of job 1` : value, units[value]),
      },
      series: lines.map((line, i) => ({
        ...line,
        ...(relative && { y: difference(line, lines[0]) }),
        ...seriesStyle(i),
      })),
      height: 400,
    });
  });
  /** @param {Partial<typeof state>} change */
  const update = (change) => {
    Object.assign(state, change);
    return refresh();
  };
  refresh();
  return card(
    "Profiles",
    html(
      "div",
      { class: "controls" },
      fields.length > 1 && choice("Field", fields, fields[0], (field) => update({ field })),
      toggle("Difference from job 1", false, (relative) => update({ relative })),
    ),
    times.length > 1 &&
      timeline(
        { count: times.length, start: times.length - 1, when: (frame) => `t = ${written(times[frame])}` },
        signal,
        (frame) => update({ time: times[frame] }),
      ),
    trouble,
    picture,
    caution,
  );
}

/**
 * @param {Entry} entry
 * @param {number | undefined} time the last frame if undefined
 * @param {string | undefined} wanted a field, which a job may not have
 */
async function profile({ result, label }, time, wanted) {
  const frame = time === undefined ? result.lastFrame : nearest(result.times, time);
  const field = result.fields.find((name) => name === wanted) ?? result.fields.at(0);
  const when = result.times.length > 0 ? result.when(frame) : "steady";
  return {
    ...lineOf(await result.frame({ frame, field }), result.axisNames[0]),
    label: `${label} (${field === wanted ? when : `${field ?? "u"}, ${when}`})`,
    time: result.times.slice(frame, frame + 1),
  };
}

/** @param {Entry[]} entries */
function figuresOf(entries) {
  return table(
    ["Job", "Method", "Nodes", "Steps", "Solve", "Largest error", "Estimated error", "Warnings"],
    entries.map(({ job, result: { summary } }, i) => [
      html("span", {}, `${i + 1}. `, jobLink(job)),
      methodName(summary.method),
      count(summary.nodes),
      optional(summary.steps, count),
      duration(summary.solveSeconds),
      optional(summary.error?.max, (error) => number(error, 3)),
      optional(summary.accuracy?.estimate, (error) => number(error, 3)),
      summary.warnings.map(titleOf).join("; "),
    ]),
  );
}
