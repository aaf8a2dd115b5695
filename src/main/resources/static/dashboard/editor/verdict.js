import { html } from "../ui/dom.js";
import { bytes, count, number, roundedDown } from "../ui/format.js";
import { notice, warnings } from "../ui/notices.js";
import { button, figures, optional } from "../ui/widgets.js";
import { missingComma, removal } from "./edits.js";
import { faultSpans, findPointers, lineOf, spanAt } from "./places.js";

/** @import { Analysis, Fault, Problem } from "../api/types.js" */
/** @import { Edit } from "./edits.js" */
/** @import { TextEditor } from "./text-editor.js" */

const STEP = "/time/step";

/** The limit is that of the first state, and falls where a reaction or a conductivity grows. */
const SAFE_SHARE = 0.8;

/**
 * What a spec would do. An unstable step and the causes of warnings are marked in the editor.
 * @param {Analysis} analysis
 * @param {TextEditor} editor
 */
export function describeAnalysis(analysis, editor) {
  const { stability, order, method } = analysis;
  /** @type {(value: number) => string} */
  const brief = (value) => number(value, 4);
  const limit = optional(stability.maxStableStep ?? undefined, (step) => roundedDown(step, 4));
  const cautions = analysis.warnings.filter(({ code }) => stability.stable || code !== "UNSTABLE");
  const unstable = stability.stable ? [] : [{ code: "UNSTABLE", pointer: STEP, detail: "The step is unstable." }];
  const placed = cautions.flatMap(({ pointer, ...warning }) => (pointer ? { ...warning, pointer } : []));
  editor.mark([...marks(editor.text, unstable, "error"), ...marks(editor.text, placed, "warning")]);
  return [
    stability.stable
      ? notice("good", "Ready to run", method.reason)
      : notice(
          "error",
          "The step is unstable",
          limit && `The largest stable step is ${limit}. `,
          ...stepCures(stability.maxStableStep, editor),
        ),
    ...warnings(cautions),
    figures([
      ["Class", analysis.class],
      ["Scheme", method.scheme],
      ["Solver", method.solver],
      ["Order in space", count(order.space)],
      ["Order in time", optional(order.time, count)],
      ["Nodes", count(analysis.nodes)],
      ["Memory", bytes(analysis.memoryBytes)],
      ["Steps", optional(analysis.steps, count) ?? (analysis.class !== "elliptic" && "adaptive")],
      ["Step", optional(analysis.step, brief)],
      ["Stable up to", limit],
      ["Fourier number", optional(stability.fourier, brief)],
      ["Courant number", optional(stability.courant, brief)],
      ["Péclet number", optional(analysis.peclet, brief)],
      ["Amplification", optional(stability.amplification, brief)],
    ]),
  ];
}

/**
 * A spec's faults, each marked in the editor and with a way to its place.
 * @param {Problem} problem
 * @param {TextEditor} editor
 */
export function describeFaults(problem, editor) {
  const { text } = editor;
  const stopped = problem.line ? spanAt(text, problem.line, problem.column ?? 1) : undefined;
  const comma = stopped && missingComma(text, stopped.from);
  /** @type {Fault[]} */
  const faults = problem.errors ?? [{ ...problem, pointer: "", ...(comma && { detail: "A comma is missing here." }) }];
  const spans = stopped ? [comma ? { from: comma.from - 1, to: comma.from } : stopped] : faultSpans(text, faults);
  editor.mark(spans.flatMap((span, i) => (span ? { ...span, message: faults[i].detail, severity: "error" } : [])));
  const items = faults.map((fault, i) => {
    const span = spans[i];
    return html(
      "li",
      {},
      span && button(`Line ${lineOf(text, span.from)}`, () => editor.select(span), "link"),
      html("code", {}, fault.pointer),
      html("p", {}, fault.detail, " ", stepCures(fault.maxStableStep, editor), cure("Add it", comma, editor)),
    );
  });
  const title = faults.length === 1 ? "1 fault" : `${faults.length} faults`;
  return [notice("error", `The spec has ${title}`), html("ul", { class: "faults" }, items)];
}

/**
 * @param {string} text
 * @param {Fault[]} remarks
 * @param {"error" | "warning"} severity
 */
function marks(text, remarks, severity) {
  return faultSpans(text, remarks).flatMap((span, i) =>
    span ? { ...span, message: remarks[i].detail, severity } : [],
  );
}

/**
 * @param {number | null | undefined} limit
 * @param {TextEditor} editor
 */
function stepCures(limit, editor) {
  const [place] = limit ? findPointers(editor.text, [STEP]) : [];
  if (!limit || !place?.whole) return [];
  const step = roundedDown(SAFE_SHARE * limit, 2);
  return [
    cure("Let the service choose", removal(editor.text, STEP), editor),
    " ",
    cure(`Use ${step}`, { ...place.value, insert: step }, editor),
  ];
}

/**
 * A button that makes an edit, unless the text has changed since the edit was worked out.
 * @param {string} label
 * @param {Edit | undefined} edit
 * @param {TextEditor} editor
 */
function cure(label, edit, editor) {
  const { text } = editor;
  return edit && button(label, () => editor.text === text && editor.apply(edit), "link cure");
}
