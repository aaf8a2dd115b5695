import { autocompletion, hoverTooltip } from "../../vendor/codemirror.js";
import { html } from "../ui/dom.js";
import { SpecSchema } from "./schema.js";

/** Past this length, as with pasted node values, reading the text at each key would make typing lag. */
const MOST_CHARACTERS = 300_000;

/** @type {Promise<SpecSchema | undefined> | undefined} */
let loading;

/** The editor works without the schema, and asks again when it is next needed. */
function schema() {
  return (loading ??= fetch("v3/api-docs")
    .then(async (response) => new SpecSchema((await response.json()).components.schemas))
    .catch(() => (loading = undefined)));
}

/** @param {string} text */
export async function typedEquations(text) {
  return text.length <= MOST_CHARACTERS ? (await schema())?.equations(text) : undefined;
}

/** Completes keys and words, and explains the key under the pointer, from the API's own schema. */
export const help = [
  autocompletion({
    icons: false,
    override: [
      async ({ state, pos, explicit }) => {
        const found = state.doc.length <= MOST_CHARACTERS && (await schema())?.suggest(state.doc.toString(), pos);
        if (!found || !(explicit || found.typed)) return null;
        // What is replaced may begin with a quote, which CodeMirror's own filter would take for a letter.
        const fitting = found.suggestions.filter(({ label }) =>
          label.toLowerCase().startsWith(found.typed.toLowerCase()),
        );
        return { from: found.from, to: found.to, options: fitting, filter: false };
      },
    ],
  }),
  hoverTooltip(async ({ state }, position) => {
    const found = state.doc.length <= MOST_CHARACTERS && (await schema())?.explain(state.doc.toString(), position);
    if (!found) return null;
    return {
      pos: found.from,
      end: found.to,
      create: () => ({ dom: html("div", { class: "meaning" }, found.meaning) }),
    };
  }),
];
