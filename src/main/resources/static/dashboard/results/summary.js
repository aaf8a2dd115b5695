import { html } from "../ui/dom.js";
import { count, denoised, duration, inUnit, number, withUnit } from "../ui/format.js";
import { card, figures, optional, table } from "../ui/widgets.js";

/** @import { FieldSummary, Summary } from "../api/types.js" */

/** @param {number} value */
export function rough(value) {
  return number(value, 3);
}

/** @param {Summary} summary */
export function runCard(summary) {
  const { method } = summary;
  return card(
    "Run",
    figures([
      ["Scheme", method.scheme],
      ["Solver", method.solver],
      ["Nodes", count(summary.nodes)],
      ["Steps", optional(summary.steps, count)],
      ["Solve time", duration(summary.solveSeconds)],
      ["Kernel", method.kernel],
      ["Threads", count(method.threads)],
      ["Iterations", optional(summary.iterations || undefined, count)],
      ["Newton iterations", optional(summary.newtonIterations, count)],
      ["Residual", optional(summary.residual || undefined, rough)],
      ["Fourier number", optional(summary.fourier, rough)],
      ["Courant number", optional(summary.courant, rough)],
      ["Péclet number", optional(summary.peclet, rough)],
    ]),
  );
}

/**
 * The figures of one field. What is only the round-off of its neighbours is shown as 0.
 * @param {import("./result.js").Result} result
 * @param {string} [name] the field's, in a coupled system
 */
export function fieldCard({ summary, ends, when, lastFrame }, name) {
  const field = summary.fields?.[name ?? ""] ?? summary;
  const { balance, energy, error, min = NaN, max = NaN, mean = NaN } = field;
  const unit = summary.units?.[name ?? "u"];
  const size = Math.max(Math.abs(min), Math.abs(max));
  /** @param {number} figure */
  const value = (figure) => number(denoised(figure, 1e-3 * size));
  const inflows = Object.values(field.boundaries ?? {}).map(({ inflow }) => Math.abs(inflow));
  const largest = Math.max(0, ...inflows);
  // In a flat field, with nothing carried through it, even the largest flow is round-off.
  const flows = value(max - min) === "0" && value(largest) === "0" ? Infinity : largest;
  const spans = Object.values(ends).map(([from, to = from]) => to - from);
  const fluxes = flows / (Math.max(...spans) ** (spans.length - 1) || 1);
  const { stored = 0, inflow = 0, advected = 0, generated = 0 } = balance ?? {};
  const totals =
    summary.time === undefined ? inflows : Object.values(field.boundaries ?? {}).map(({ total }) => total ?? 0);
  /** @param {number} figure */
  const amount = (figure) =>
    number(denoised(figure, Math.max(...[stored, inflow, advected, generated, ...totals].map(Math.abs))));
  return card(
    `Summary${name ? ` of ${name}` : ""}${summary.time === undefined ? "" : ` at ${when(lastFrame)}`}`,
    figures([
      ["Minimum", inUnit(value(min), unit)],
      ["Maximum", inUnit(value(max), unit)],
      ["Mean", inUnit(value(mean), unit)],
      ["Integral", value(mean) === "0" ? "0" : number(field.integral)],
      ["Estimated error", name && optional(field.accuracy?.estimate, rough)],
    ]),
    error &&
      group("Error against the exact solution", [
        ["Largest", rough(error.max)],
        ["Root mean square", rough(error.l2)],
        ["Mean", rough(error.l1)],
      ]),
    probeTable(field, value, fluxes, unit),
    boundaryTable(field, value, flows),
    inflows.length > 0 &&
      html("p", { class: "hint" }, `Inflow is positive into the body${extentOfFlows(Object.keys(ends))}.`),
    balance &&
      group(summary.time === undefined ? "Balance of rates" : "Balance over the run", [
        ["Stored", summary.time !== undefined && amount(stored)],
        ["Inflow", amount(inflow)],
        ["Advected", advected !== 0 && amount(advected)],
        ["Generated", generated !== 0 && amount(generated)],
        ["Imbalance", denoised(balance.imbalance, 1) === 0 ? "below 1e-9" : number(balance.imbalance, 2)],
      ]),
    energy &&
      group("Wave energy", [
        ["Initial", number(energy.initial)],
        ["Final", number(energy.final)],
      ]),
  );
}

/**
 * @param {string} title
 * @param {Parameters<typeof figures>[0]} rows
 */
function group(title, rows) {
  return html("div", {}, html("h3", {}, title), figures(rows));
}

/**
 * Monitors, scalars and switches, if there are any.
 * @param {Summary} summary
 */
export function readingsCard({ monitors = {}, scalars = {}, switches = {} }) {
  /** @type {(value?: number, time?: number) => HTMLElement | undefined} */
  const reached = (value, time) =>
    value === undefined ? undefined : html("span", {}, number(value, 5), html("small", {}, `t = ${number(time, 5)}`));
  const tables = [
    table(
      ["Monitor", "Value", "Least", "Greatest", "Total"],
      Object.entries(monitors).map(([name, { value, min, max, timeOfMin, timeOfMax, total }]) => [
        name,
        number(value),
        reached(min, timeOfMin),
        reached(max, timeOfMax),
        optional(total, (sum) => number(sum, 4)),
      ]),
    ),
    table(
      ["Scalar", "Value"],
      Object.entries(scalars).map(([name, value]) => [name, number(value)]),
    ),
    table(
      ["Switch", "State", "Changes"],
      Object.entries(switches).map(([name, { value, changes }]) => [name, value ? "on" : "off", count(changes)]),
    ),
  ];
  return tables.some(Boolean) && card("Readings", tables);
}

/** @param {string[]} axes */
function extentOfFlows(axes) {
  if (axes.length === 1)
    return axes[0] === "r" ? ", over the whole sphere or a unit length of cylinder" : ", per unit area";
  return axes.length === 2 && axes[0] !== "r" ? ", per unit depth" : "";
}

/**
 * @param {FieldSummary} field
 * @param {(value: number) => string} written
 * @param {number} typical the size of the fluxes through the boundaries
 * @param {string} [unit]
 */
function probeTable({ probes = {}, accuracy }, written, typical, unit) {
  const size = Math.max(typical, ...Object.values(probes).map(({ flux }) => flux?.magnitude ?? 0));
  return table(
    ["Probe", withUnit("Value", unit), "Error", "Flux", "Angle"],
    Object.entries(probes).map(([name, { value, flux }]) => {
      const magnitude = flux && denoised(flux.magnitude, size);
      return [
        name,
        written(value),
        optional(accuracy?.probes?.[name], plusOrMinus),
        optional(magnitude, (figure) => number(figure, 4)),
        optional(flux?.angle, (angle) => (magnitude && angle !== null ? `${Math.round(angle) % 360}°` : "–")),
      ];
    }),
  );
}

/**
 * @param {FieldSummary} field
 * @param {(value: number) => string} written
 * @param {number} size of the largest inflow
 */
function boundaryTable({ boundaries = {}, accuracy }, written, size) {
  const largest = Math.max(...Object.values(boundaries).map(({ total }) => Math.abs(total ?? 0)));
  return table(
    ["Boundary", "Inflow", "Error", "Over the run", "Mean value"],
    Object.entries(boundaries).map(([name, { inflow, total, meanValue }]) => [
      name,
      number(denoised(inflow, size)),
      optional(accuracy?.boundaries?.[name], plusOrMinus),
      optional(total, (sum) => number(denoised(sum, largest))),
      written(meanValue),
    ]),
  );
}

/** @param {number} error */
function plusOrMinus(error) {
  return `±${number(error, 2)}`;
}
