// Draws the gallery's pictures: solves each example on the service at the given address, and saves its plot.
import { mkdirSync, writeFileSync } from "node:fs";

const FOLDER = "src/main/resources/static/dashboard/gallery";
const service = process.argv[2] ?? "http://127.0.0.1:8080";

async function call(path, options) {
  const response = await fetch(`${service}/v1/${path}`, options);
  if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
  return response;
}

mkdirSync(FOLDER, { recursive: true });
for (const { name } of (await (await call("examples")).json()).examples) {
  const body = await (await call(`examples/${name}`)).text();
  const { id } = await (await call("jobs", { method: "POST", body, headers: { Prefer: "wait=50" } })).json();
  const plot = await call(`jobs/${id}/plot?width=480&height=320`);
  writeFileSync(`${FOLDER}/${name}.png`, Buffer.from(await plot.arrayBuffer()));
}
