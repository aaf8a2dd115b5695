// Packs CodeMirror, at the versions of package-lock.json, into one committed file, so that Maven needs no Node.js.
// With --check it only fails if that file is not what would be written.
import { readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";

const TARGET = "src/main/resources/static/vendor/codemirror.js";

const { outputFiles, metafile } = buildSync({
  entryPoints: ["src/main/js/codemirror.js"],
  bundle: true,
  minify: true,
  format: "esm",
  metafile: true,
  write: false,
});
const folders = Object.keys(metafile.inputs).flatMap((path) => /^node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
const licences = [...new Set(folders)].sort().map((folder) => {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  return `${name} ${version}\n\n${readFileSync(`${folder}/LICENSE`, "utf8")}`;
});
const bundle = `/*! Written by "npm run bundle" from these packages.\n\n${licences.join("\n")}*/\n${outputFiles[0].text}`;

if (!process.argv.includes("--check")) {
  writeFileSync(TARGET, bundle);
} else if (readFileSync(TARGET, "utf8") !== bundle) {
  console.error(`${TARGET} is out of date: run "npm run bundle".`);
  process.exitCode = 1;
}
