import { lost, request } from "../api/client.js";
import { html } from "../ui/dom.js";
import { saveFile } from "../ui/files.js";
import { attempt } from "../ui/notices.js";
import { button, card, choice } from "../ui/widgets.js";

/** @import { Part, Result } from "./result.js" */

const FORMATS = [
  { label: "CSV", format: "csv", extension: "csv" },
  { label: "NumPy", format: "npy", extension: "npy" },
  { label: "VTK", format: "vtk", extension: "vtk" },
  { label: "NetCDF", format: "netcdf", extension: "nc" },
  { label: "JSON", format: "json", extension: "json" },
];

/**
 * @param {Result} result
 * @param {{part: () => Part, picture: () => Promise<Blob | undefined>}} viewer
 */
export function downloadsCard(result, viewer) {
  const chosen = { route: "solution", frames: "shown" };
  const trouble = html("div");
  const transient = result.times.length > 0;
  /** @type {(label: string, work: () => Promise<void>) => HTMLElement} */
  const download = (label, work) => {
    const control = button(label, async () => {
      if (control.ariaBusy === "true") return;
      control.ariaBusy = "true";
      await attempt(trouble, work);
      control.ariaBusy = "false";
    });
    return control;
  };
  const fieldFiles = FORMATS.map(({ label, format, extension }) =>
    download(label, () => {
      const query = {
        ...result.query({ ...viewer.part(), slice: undefined }),
        ...(chosen.frames === "all" && { time: undefined }),
        format,
      };
      return save(result, chosen.route, query, extension);
    }),
  );
  return card(
    "Download",
    html(
      "div",
      { class: "controls" },
      choice("Data", ["solution", "flux"], chosen.route, (route) => (chosen.route = route)),
      transient && choice("Frames", ["shown", "all"], chosen.frames, (frames) => (chosen.frames = frames)),
    ),
    html("div", { class: "actions compact" }, fieldFiles),
    html(
      "div",
      { class: "actions compact" },
      download("Plot", async () => {
        const png = await viewer.picture();
        if (png) saveFile(png, fileName(result, "plot", result.query(viewer.part()), "png"));
      }),
      download("Summary", () => save(result, "summary", {}, "json")),
      transient && download("History", () => save(result, "history", { format: "csv" }, "csv")),
      result.sweepCase !== undefined &&
        download("All cases", () => save(result, "summary", { format: "csv", case: undefined }, "csv")),
      download("Spec", () => save(result, "spec", { case: undefined }, "json")),
    ),
    trouble,
  );
}

/**
 * Saves through `fetch`, since a link cannot carry the key. It goes on if the user leaves the page.
 * @param {Result} result
 * @param {string} route
 * @param {Record<string, string | number | undefined>} query
 * @param {string} extension
 */
async function save(result, route, query, extension) {
  const asked = { case: result.sweepCase, ...query };
  const response = await request(`jobs/${result.id}/${route}`, { query: asked });
  saveFile(await response.blob().catch(lost), fileName(result, route, asked, extension));
}

/**
 * @param {Result} result
 * @param {string} kind
 * @param {Record<string, string | number | undefined>} query
 * @param {string} extension
 */
function fileName({ id }, kind, query, extension) {
  const parts = [
    kind,
    id.slice(0, 8),
    query.case !== undefined && `case${query.case}`,
    query.field,
    query.time !== undefined && `t${query.time}`,
  ];
  return `${parts.filter(Boolean).join("-")}.${extension}`;
}
