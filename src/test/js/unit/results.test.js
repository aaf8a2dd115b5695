import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { Viewport } from "#dashboard/plot/viewport.js";
import { allTimes, difference } from "#dashboard/results/comparison.js";
import { extentOf, flatten, spliced, spread, strideFor } from "#dashboard/results/sampling.js";
import { sweepSeries } from "#dashboard/results/studies.js";
import { bytes, distinctly, number, roundedDown } from "#dashboard/ui/format.js";

describe("sampling", () => {
  it("takes the least stride that fits", () => {
    assert.deepEqual(
      [5, 513, 514, 2049].map((side) => strideFor(side ** 2, 2, 513 ** 2)),
      [1, 1, 2, 4],
    );
  });

  it("spreads frames from the first to the last", () => {
    assert.deepEqual([spread(11, 6), spread(2, 6), spread(1, 6), spread(0, 6)], [[0, 2, 4, 6, 8, 10], [0, 1], [0], []]);
  });

  it("keeps a null apart from zero", () => {
    assert.deepEqual(
      [
        ...flatten([
          [
            [null, 0],
            [1, 2],
          ],
        ]),
      ],
      [NaN, 0, 1, 2],
    );
  });

  it("puts a finer line in place of the stretch that it covers", () => {
    const line = spliced({ x: [0, 2, 4, 6], y: [0, 0, 0, 0] }, { x: [2, 3, 4], y: [1, 2, 3] });
    assert.deepEqual(line, { x: [0, 2, 3, 4, 6], y: [0, 1, 2, 3, 0] });
  });

  it("finds the faces of the cell layout", () => {
    assert.deepEqual(extentOf([0.5, 2.5], { points: [0, 1, 4] }), [0, 4]);
    assert.deepEqual(extentOf([1.5, 2.5], { from: "a", to: "3*a" }), [1, 3]);
    assert.deepEqual(extentOf([1], { to: "L" }), [0, 2]);
  });
});

describe("a comparison", () => {
  it("has each time that any job saved, once", () => {
    assert.deepEqual(
      allTimes([
        [0, 0.1, 0.2, 0.1 + 0.2],
        [0, 0.15, 0.3, 0.45],
      ]),
      [0, 0.1, 0.15, 0.2, 0.3, 0.45],
    );
  });

  it("subtracts a reference on another grid, as far as it reaches", () => {
    assert.deepEqual(difference({ x: [0, 1, 3], y: [1, 1, 1] }, { x: [0, 2], y: [0, 8] }), [1, -3, null]);
  });
});

describe("numbers", () => {
  it("that are limits are never rounded up", () => {
    assert.deepEqual(
      [0.22117, 0.005, 0.099999, 1.00004, 2.5e-7].map((limit) => roundedDown(limit, 4)),
      ["0.2211", "0.005", "0.09999", "1", "2.5e-7"],
    );
  });

  it("in a series get the digits that tell them apart", () => {
    const times = [31536000, 31536000.5, 31536001];
    assert.deepEqual(times.map(distinctly(times)), times.map(String));
  });

  it("are written as a spec would accept them", () => {
    assert.deepEqual(
      [0.1 + 0.2, -0, 1.2e-5, 1234567, 999999.9, null].map((value) => number(value)),
      ["0.3", "0", "1.2e-5", "1.23457e6", "1e6", "–"],
    );
    assert.deepEqual([0, 999_999, 33_600_000].map(bytes), ["0 B", "1 MB", "33.6 MB"]);
  });
});

describe("a chart", () => {
  it("of a sweep has a rising line for each value of the other parameter, broken at a failed case", () => {
    const cases = [2, 1].flatMap((k) => [5, 6].map((h) => ({ parameters: { k, h } })));
    const lines = sweepSeries(cases, [10, undefined, 5, 6], "k").map(({ label, x, y }) => [label, x, y]);
    assert.deepEqual(lines, [
      ["h = 5", [1, 2], [5, 10]],
      ["h = 6", [1, 2], [6, null]],
    ]);
  });
});

describe("a viewport", () => {
  it("lets a slender body grow into its room, keeps the point under the pointer, and stops at the body's end", () => {
    const viewport = new Viewport();
    const move = (how) => {
      viewport.layOut({ left: 0, top: 0, width: 1000, height: 400 }, false);
      viewport.move({ factor: 1, by: [0, 0], ...how });
      return viewport.view;
    };
    viewport.cover({ x: [0, 10], y: [0, 1] });
    assert.deepEqual(move({ factor: 2, about: [500, 50] }), { x: [2.5, 7.5], y: [0, 1] });
    assert.deepEqual(move({ by: [9000, 0] }), { x: [0, 5], y: [0, 1] });
    assert.equal(move({ factor: 0 }), undefined);
  });
});
