import { json } from "../api/client.js";
import { seriesStyle } from "../plot/colours.js";
import { LineChart } from "../plot/line-chart.js";
import { fill, html } from "../ui/dom.js";
import { withUnit } from "../ui/format.js";
import { card, choice } from "../ui/widgets.js";
import { latestOnly } from "./latest-only.js";

/** @import { Courses, History } from "../api/types.js" */
/** @import { Result } from "./result.js" */

/** More lines than this cannot be told apart. */
export const MOST_LINES = 12;

/**
 * The cards of what was followed over time. They fetch it themselves, so that a failure leaves the rest of the page alone.
 * @param {Result} result
 * @param {import("./model.js").Model} model
 */
export function historyCards(result, model) {
  const { id, signal, summary } = result;
  const [cards, trouble] = [html("div", { class: "stack" }), html("div")];
  /** @type {{field?: string, history?: History}} */
  const state = {};
  const refresh = latestOnly(cards, trouble, signal, async () => {
    const history = (state.history ??= await json(`jobs/${id}/history`, { query: { case: result.sweepCase }, signal }));
    const measured = (summary.fit && (await model.outline(undefined))?.measured) ?? {};
    const { times = [], probes = {}, monitors, scalars, switches } = history;
    const { field } = state;
    const prefix = field ? `${field}.` : "";
    /** @type {(title: string, name: string, courses: Courses, prefix?: string) => HTMLElement} */
    const plot = (title, name, courses, prefix = "") => {
      const names = Object.keys(courses).slice(0, MOST_LINES);
      const series = names.flatMap((key, i) => {
        const line = { label: key.slice(prefix.length), x: times, y: courses[key], ...seriesStyle(i) };
        const readings = Object.hasOwn(measured, key) && { x: measured[key].times, y: measured[key].values };
        return readings
          ? [line, { ...line, ...readings, label: `${line.label}, measured`, points: true, dashes: "" }]
          : line;
      });
      return new LineChart().show({
        title,
        names: { x: withUnit("t", summary.units?.time), y: name },
        series,
        height: 260,
      }).element;
    };
    const own = Object.entries(probes).filter(([name]) => name.startsWith(prefix));
    const value = withUnit(field ?? "u", summary.units?.[field ?? "u"]);
    const name = own.length === 1 ? `${value} at ${own[0][0].slice(prefix.length)}` : value;
    fill(
      cards,
      own.length > 0 &&
        card(
          "Probes over time",
          plot("Probe histories", name, Object.fromEntries(own), prefix),
          own.length > MOST_LINES &&
            html("p", { class: "hint" }, `The first ${MOST_LINES} of ${own.length} probes. The download has them all.`),
        ),
      readingsCard({ ...monitors, ...scalars, ...switches }, (key, course) =>
        plot(`History of ${key}`, key, { [key]: course }),
      ),
    );
  });
  return {
    element: result.times.length > 0 && [trouble, cards],
    /** @param {string} [field] */
    show(field) {
      state.field = field;
      if (result.times.length > 0) refresh();
    },
  };
}

/**
 * Monitors, scalars and switches have units of their own, so one is shown at a time.
 * @param {Courses} courses
 * @param {(name: string, course: Courses[string]) => HTMLElement} plot
 */
function readingsCard(courses, plot) {
  const names = Object.keys(courses);
  if (names.length === 0) return null;
  const holder = html("div", {}, plot(names[0], courses[names[0]]));
  const picker =
    names.length > 1 && choice("Reading", names, names[0], (name) => fill(holder, plot(name, courses[name])));
  return card("Monitors, scalars and switches over time", picker, holder);
}
