import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { curlCommand } from "#dashboard/editor/curl.js";
import { missingComma, removal, tableInsertion } from "#dashboard/editor/edits.js";
import { faultSpans, findPointers, lineOf, spanAt } from "#dashboard/editor/places.js";
import { pretty } from "#dashboard/editor/pretty.js";
import { SpecSchema } from "#dashboard/editor/schema.js";
import { mediaTypeOf } from "#dashboard/editor/tokens.js";

const marked = (text, pointer, code = "INVALID_VALUE") => {
  const [{ from, to }] = faultSpans(text, [{ pointer, code }]);
  return text.slice(from, to);
};

describe("a fault's place", () => {
  it("follows the examples of RFC 6901", () => {
    const text = String.raw`{"foo": ["bar", "baz"], "": 0, "a/b": 1, "c%d": 2, "e^f": 3, "g|h": 4, "i\\j": 5, "k\"l": 6, " ": 7, "m~n": 8}`;
    const pointers = ["/", "/a~1b", "/c%d", "/e^f", "/g|h", "/i\\j", '/k"l', "/ ", "/m~0n"];
    assert.deepEqual(
      pointers.map((pointer) => marked(text, pointer)),
      [..."012345678"],
    );
    assert.equal(marked(text, "/foo/1"), '"baz"');
  });

  it("is not misled by comments, trailing commas or brackets in strings", () => {
    const text = '{ // "a": 1,\n "s": "} // [", /* "a": {2 */ "a": [[1, 2,], [3, # 9\n .5]], }';
    assert.equal(marked(text, "/a/1/1"), ".5");
  });

  it("is the key if the key is unknown, and the parent's key if it is missing", () => {
    const text = '{"time": {"ned": 9}}';
    assert.equal(marked(text, "/time/ned", "UNKNOWN_KEY"), '"ned"');
    assert.equal(marked(text, "/time/end", "MISSING"), '"time"');
    assert.equal(marked(text, "/domain", "MISSING"), "{");
  });

  it("is found in YAML, in blocks and in flow", () => {
    const text = "# rod\na:\n  - b: 1 # one\n    'c': &x 2\n  - {d: [3, {e: 4}]}\nf: u_t = u_xx\ng:\n";
    const pointers = ["/a/0/b", "/a/0/c", "/a/1/d/0", "/a/1/d/1/e", "/f", "/g", "/a/1/d"];
    assert.deepEqual(
      pointers.map((pointer) => marked(text, pointer)),
      ["1", "2", "3", "4", "u_t = u_xx", "g", "d"],
    );
  });

  it("is the later of a repeated key", () => {
    assert.equal(marked('{"a": 1, "a": 2}', "/a"), "2");
  });

  it("is found from a line and a column, even past the end", () => {
    const text = '{\n  "a": 1 ?\n\n';
    assert.equal(spanAt(text, 2, 10).from, text.indexOf("?"));
    assert.equal(spanAt(text, 4, 1).from, text.indexOf("?"));
    assert.equal(lineOf(text, text.indexOf("?")), 2);
  });
});

describe("each example, laid out,", () => {
  const leaves = (value, pointer) =>
    typeof value === "object"
      ? Object.entries(value).flatMap(([key, item]) => leaves(item, `${pointer}/${key}`))
      : [[pointer, value]];

  it("reads back the same, with every value where its pointer says", () => {
    const names = readdirSync("examples").filter((name) => name.endsWith(".json"));
    assert.ok(names.length > 0);
    for (const name of names) {
      const spec = JSON.parse(readFileSync(`examples/${name}`, "utf8"));
      const text = pretty(spec);
      assert.deepEqual(JSON.parse(text), spec);
      for (const [pointer, expected] of leaves(spec, "")) {
        const [{ value }] = findPointers(text, [pointer]);
        assert.equal(JSON.parse(text.slice(value.from, value.to)), expected);
      }
    }
  });
});

describe("an edit", () => {
  const made = (text, { from, to, insert }) => text.slice(0, from) + insert + text.slice(to);

  it("adds a comma where it is missing, and not to a number with a unit", () => {
    const text = '{"a": [1] // one\n "b": 2}';
    assert.equal(made(text, missingComma(text, text.indexOf('"b"'))), '{"a": [1], // one\n "b": 2}');
    assert.equal(missingComma('{"a": 1 mm}', 8), undefined);
    assert.equal(missingComma('{"a"\n"b": 1}', 5), undefined);
  });

  it("removes a key with its comma or its line", () => {
    for (const [before, after] of [
      ['{"s": 1, "e": 2}', '{"e": 2}'],
      ['{"e": 2, "s": 1}', '{"e": 2}'],
      ['{"e": 2, // end\n"s": 1}', '{"e": 2, // end\n}'],
      ["e: 2\ns: 1\nf: 3", "e: 2\nf: 3"],
    ]) {
      assert.equal(made(before, removal(before, "/s")), after);
    }
  });

  it("adds a table under a free name, in JSON or YAML", () => {
    const added = (text) => made(text, tableInsertion(text, "1 load.csv", "0,1\n").edit);
    assert.deepEqual(JSON.parse(added(added('{"a": 1}')).replace(",}", "}")), {
      tables: { table_1_load: { csv: "0,1\n" }, table_1_load2: { csv: "0,1\n" } },
      a: 1,
    });
    assert.equal(
      added(added("# rod\na: 1")),
      '# rod\ntables:\n  table_1_load2: {csv: "0,1\\n"}\n  table_1_load: {csv: "0,1\\n"}\na: 1',
    );
  });
});

describe("the schema", () => {
  const typed = (type, key) => ({ properties: { type: { enum: [type] }, [key]: { description: `The ${key}.` } } });
  const schema = new SpecSchema({
    Spec: { properties: { name: {}, sides: { additionalProperties: { $ref: "#/components/schemas/Side" } } } },
    Side: { oneOf: [typed("held", "value"), typed("cooled", "ambient")] },
  });
  const offered = (text) =>
    schema.suggest(text.replace("|", ""), text.indexOf("|")).suggestions.map(({ apply }) => apply);

  it("offers the keys of the type that is given, less those that are there", () => {
    assert.deepEqual(offered('{"sides": {"left": {"a|", "type": "cooled"}}}'), ['"ambient": ']);
    assert.deepEqual(offered("sides:\n  left:\n    type: held\n    v|\nname: a"), ["value: "]);
    assert.deepEqual(offered('{"name": "a",\n|\n}'), ['"sides": ']);
  });

  it("offers a value's words, and nothing within a sentence", () => {
    assert.deepEqual(offered("sides: {left: {type: h|}}"), ["held", "cooled"]);
    assert.deepEqual(offered('{"name": "two s|"}'), []);
    assert.deepEqual(offered("name: two s|"), []);
  });

  it("explains a key", () => {
    assert.equal(schema.explain("sides: {a: {value: 1}}", 14).meaning, "The value.");
  });
});

describe("a request", () => {
  it("is YAML unless it opens as JSON", () => {
    assert.equal(mediaTypeOf("# rod\nname: rod"), "application/yaml");
    assert.equal(mediaTypeOf("# rod\n{}"), "application/json");
  });

  it("passes through a shell unchanged", { skip: process.platform === "win32" && "needs a POSIX shell" }, () => {
    const spec = `{"name": "it's $(echo x) \`echo y\` \\\\ π",\n"a": "!"}`;
    const command = curlCommand({
      url: "http://127.0.0.1/a'b/v1/jobs",
      spec,
      mediaType: "application/json",
      signedIn: true,
    });
    const printed = execFileSync("sh", ["-c", `curl() { printf '%s\\0' "$@"; }; PDE_API_KEY=k; ${command}`]);
    const words = String(printed).split("\0");
    for (const word of [spec, "http://127.0.0.1/a'b/v1/jobs", "X-API-Key: k"]) assert.ok(words.includes(word), word);
  });
});
