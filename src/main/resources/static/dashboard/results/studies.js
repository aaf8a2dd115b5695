import { seriesStyle } from "../plot/colours.js";
import { LineChart } from "../plot/line-chart.js";
import { fill, html } from "../ui/dom.js";
import { count, number } from "../ui/format.js";
import { notice, warningBadge } from "../ui/notices.js";
import { button, card, choice, figures, optional, table } from "../ui/widgets.js";
import { MOST_LINES } from "./history.js";

/** @import { Case, Outline, Summary } from "../api/types.js" */

/** The parts of a summary that can be charted, the likeliest first. */
const PARTS = [
  "fit",
  "monitors",
  "scalars",
  "probes",
  "fields",
  "max",
  "min",
  "mean",
  "integral",
  "boundaries",
  "error",
  "time",
];

/** Parameters whose values span more than this ratio are charted by their logarithm. */
const WIDE_RATIO = 50;

/**
 * The figures of a summary by their paths, such as `probes.tip.value`.
 * @param {Summary | undefined} summary
 */
export function figuresOf(summary) {
  /** @type {(value: any, path: string) => [string, number][]} */
  const leaves = (value, path) => {
    if (typeof value === "number") return [[path, value]];
    const inner = Array.isArray(value) ? [] : Object.entries(value ?? {});
    return inner.flatMap(([key, each]) => (/^(minAt|maxAt)$/.test(key) ? [] : leaves(each, `${path}.${key}`)));
  };
  return new Map(PARTS.flatMap((part) => leaves(summary?.[/** @type {keyof Summary} */ (part)], part)));
}

/**
 * One figure against one parameter, as a line for each combination of the others. A failed case breaks its line.
 * @param {Case[]} cases
 * @param {(number | undefined)[]} values one for each case
 * @param {string} parameter
 */
export function sweepSeries(cases, values, parameter) {
  /** @type {Map<string, [number, number | null][]>} */
  const lines = new Map();
  cases.forEach(({ parameters: { [parameter]: at, ...others } }, i) => {
    const label = settingsOf(others);
    if (!lines.has(label)) lines.set(label, []);
    lines.get(label)?.push([at, values[i] ?? null]);
  });
  return [...lines].map(([label, points], i) => {
    points.sort((a, b) => a[0] - b[0]);
    return { label, x: points.map(([x]) => x), y: points.map(([, y]) => y), ...seriesStyle(i) };
  });
}

/** @param {Record<string, number>} parameters */
export function settingsOf(parameters) {
  return Object.entries(parameters)
    .map(([name, value]) => `${name} = ${number(value, 9)}`)
    .join(", ");
}

/**
 * A sweep as a chart and a table, in which a case can be chosen.
 * @param {Case[]} cases
 * @param {import("../ui/address.js").Address} address
 * @param {number} first the case that is shown
 * @param {(index: number) => unknown} onCase
 */
export function sweepCard(cases, address, first, onCase) {
  const all = cases.map(({ summary }) => figuresOf(summary));
  const paths = [...all[first].keys()];
  const parameters = Object.keys(cases[0].parameters);
  const variety = (/** @type {string} */ name) => new Set(cases.map((each) => each.parameters[name])).size;
  const state = {
    figure: paths.find((path) => path === address.get("figure")) ?? paths[0],
    against:
      parameters.find((name) => name === address.get("against")) ??
      parameters.toSorted((a, b) => variety(b) - variety(a))[0],
  };
  const [picture, rows] = [html("div"), html("div", { class: "cases" })];
  const links = cases.map(({ summary }, index) => {
    const link = button(`Case ${index}`, () => pick(index), "link");
    link.ariaCurrent = String(index === first);
    return summary ? link : html("span", {}, `Case ${index}`);
  });
  /** @param {number} index */
  const pick = (index) => {
    links.forEach((link, i) => (link.ariaCurrent = String(i === index)));
    onCase(index);
  };
  const draw = () => {
    const { figure, against } = state;
    const values = all.map((each) => each.get(figure));
    const lines = sweepSeries(cases, values, against);
    const { x } = lines[0];
    const series = lines.slice(0, MOST_LINES).map((line) => ({ ...line, label: line.label || figure }));
    const logAcross = x[0] > 0 && x[x.length - 1] / x[0] > WIDE_RATIO && x[x.length >> 1] < x[x.length - 1] / 4;
    fill(
      picture,
      new LineChart().show({ title: "Sweep", names: { x: against, y: figure }, series, logAcross }).element,
      lines.length > MOST_LINES && html("p", { class: "hint" }, `The first ${MOST_LINES} of ${lines.length} lines.`),
    );
    const cells = cases.map(({ parameters, summary, error }, i) => [
      links[i],
      ...Object.values(parameters).map((value) => number(value)),
      number(values[i]),
      error ? html("span", { class: "badge failed", title: error.detail }, "failed") : warningBadge(summary?.warnings),
    ]);
    fill(rows, table(["Show", ...parameters, "Figure", "Remarks"], cells));
  };
  /** @param {Partial<typeof state>} change */
  const update = (change) => {
    address.set(Object.assign(state, change));
    draw();
  };
  draw();
  const failed = cases.filter(({ error }) => error);
  const failures =
    failed.length > 0 &&
    notice(
      "warning",
      `${count(failed.length)} of the cases failed`,
      `With ${settingsOf(failed[0].parameters)}: ${failed[0].error?.detail}`,
    );
  const controls = html(
    "div",
    { class: "controls" },
    choice("Figure", paths, state.figure, (figure) => update({ figure })),
    parameters.length > 1 && choice("Against", parameters, state.against, (against) => update({ against })),
  );
  return card(
    `Sweep of ${count(cases.length)} cases`,
    failures,
    controls,
    html("div", { class: "columns even" }, picture, rows),
  );
}

/**
 * What a fit found. The readings of a run in time are drawn on its histories; those of a steady job are listed here.
 * @param {Summary} summary
 * @param {Outline["measured"]} [measured]
 */
export function fitCard(summary, measured = {}) {
  const { fit, time, monitors, scalars } = summary;
  if (!fit) return null;
  /** @param {string} name */
  const computed = (name) => {
    const [field, ...probe] = name.split(".");
    const reading = summary.probes?.[name] ?? summary.fields?.[field]?.probes?.[probe.join(".")] ?? monitors?.[name];
    return reading?.value ?? scalars?.[name];
  };
  return card(
    "Fit",
    table(
      ["Parameter", "Best value", "Standard error"],
      Object.entries(fit.parameters).map(([name, { value, standardError }]) => [
        name,
        number(value),
        optional(standardError, (error) => `±${number(error, 2)}`),
      ]),
    ),
    time === undefined &&
      table(
        ["Reading", "Measured", "Computed"],
        Object.entries(measured).map(([name, { values }]) => [name, number(values[0]), number(computed(name))]),
      ),
    figures([
      ["Misfit (rms)", number(fit.rms, 3)],
      ["Solves", count(fit.solves)],
    ]),
  );
}
