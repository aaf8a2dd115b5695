import { fill, html } from "../ui/dom.js";
import { warnings } from "../ui/notices.js";
import { accuracyCard, coverage } from "./accuracy.js";
import { downloadsCard } from "./downloads.js";
import { historyCards } from "./history.js";
import { latestOnly } from "./latest-only.js";
import { Model } from "./model.js";
import { Result } from "./result.js";
import { fitCard, settingsOf, sweepCard } from "./studies.js";
import { fieldCard, readingsCard, runCard } from "./summary.js";
import { viewer } from "./viewer.js";

/** @import { Summary } from "../api/types.js" */
/** @import { Address } from "../ui/address.js" */

/**
 * All that is shown of a job that has succeeded. Of a sweep, that is its chart and then one of its cases.
 * @param {string} id
 * @param {Summary} summary
 * @param {Address} address
 * @param {AbortSignal} signal
 */
export async function resultCards(id, summary, address, signal) {
  const { sweep } = summary;
  if (!sweep) return solveCards(await Result.open(id, summary, signal), {}, address);
  const asked = address.index("case", sweep.length) ?? 0;
  let chosen = sweep[asked].summary ? asked : sweep.findIndex((each) => each.summary);
  let leaving = new AbortController();
  const [shown, trouble] = [html("div", { class: "stack" }), html("div")];
  const refresh = latestOnly(shown, trouble, signal, async () => {
    const index = chosen;
    const { parameters, summary: own = summary } = sweep[index];
    leaving.abort();
    leaving = new AbortController();
    const result = await Result.open(id, own, AbortSignal.any([signal, leaving.signal]), index);
    fill(
      shown,
      html("h2", {}, `Case ${index}: ${settingsOf(parameters)}`),
      await solveCards(result, parameters, address),
    );
  });
  refresh();
  const chart = sweepCard(sweep, address, chosen, (index) => {
    address.set({ case: (chosen = index) });
    refresh();
  });
  return [chart, trouble, shown];
}

/**
 * One solve: its warnings, then plots in one column and figures in the other.
 * @param {Result} result
 * @param {Record<string, number>} swept
 * @param {Address} address
 */
async function solveCards(result, swept, address) {
  const { id, summary, signal } = result;
  const fitted = Object.entries(summary.fit?.parameters ?? {}).map(([name, { value }]) => [name, value]);
  const [model] = await Promise.all([
    Model.open(id, { ...swept, ...Object.fromEntries(fitted) }, signal),
    result.axisNames.length === 3 && result.measure(),
  ]);
  const fit = summary.fit && fitCard(summary, (await model.outline(undefined))?.measured);
  const histories = historyCards(result, model);
  const [figures, statement] = [html("div"), html("p")];
  /** @type {string | undefined | null} */
  let shownField = null;
  const solution = viewer(result, model, address, (part) => {
    statement.textContent = coverage(result, part);
    if (part.field === shownField) return;
    shownField = part.field;
    histories.show(part.field);
    fill(figures, fieldCard(result, part.field));
  });
  const columns = html(
    "div",
    { class: "columns" },
    html(
      "div",
      { class: "stack" },
      solution.element,
      histories.element,
      summary.accuracy && accuracyCard(summary.accuracy, statement),
    ),
    html(
      "div",
      { class: "stack" },
      fit,
      figures,
      readingsCard(summary),
      runCard(summary),
      downloadsCard(result, solution),
    ),
  );
  return [...warnings(summary.warnings), columns];
}
