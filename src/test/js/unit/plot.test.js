import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { interpolateViridis } from "d3-scale-chromatic";
import { arrows } from "#dashboard/plot/arrows.js";
import { viridis } from "#dashboard/plot/colours.js";
import { contours } from "#dashboard/plot/contours.js";
import { paintValues } from "#dashboard/plot/paint.js";
import { interpolate } from "#dashboard/plot/plane.js";
import { drawable, locate, roundValues, Scale } from "#dashboard/plot/scale.js";

const even = (from, to, intervals) =>
  Array.from({ length: intervals + 1 }, (_, i) => from + ((to - from) * i) / intervals);
const planeOf = (x, y, f) => ({ x, y, values: Float64Array.from(y.flatMap((b) => x.map((a) => f(a, b)))) });
const valueAt = (plane, x, y) => interpolate(plane, locate(plane.x, x), locate(plane.y, y));
const inFours = (list) => Array.from({ length: list.length / 4 }, (_, k) => list.slice(4 * k, 4 * k + 4));
const lengthOf = (segments) => inFours(segments).reduce((sum, [a, b, c, d]) => sum + Math.hypot(c - a, d - b), 0);
const near = (actual, expected, tolerance) =>
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);

/** The share of a unit square's pixels that are painted. */
function paintedShare(plane) {
  const image = { width: 400, height: 400, data: new Uint8ClampedArray(4 * 400 * 400) };
  paintValues(plane, { x: [0, 1], y: [0, 1] }, [0, 2], image);
  return image.data.filter((byte, i) => i % 4 === 3 && byte === 255).length / 400 ** 2;
}

describe("the colour map", () => {
  it("is within 2% of d3's table of viridis at all 256 colours", () => {
    for (let i = 0; i < 256; i++) {
      const published = interpolateViridis((i + 0.5) / 256).match(/\w\w/g);
      viridis(i / 255).forEach((channel, k) => near(channel, parseInt(published[k], 16), 5));
    }
  });

  it("rises evenly in CIE lightness", () => {
    const linear = (byte) => (byte > 10 ? ((byte / 255 + 0.055) / 1.055) ** 2.4 : byte / 255 / 12.92);
    const lightness = ([r, g, b]) => 116 * Math.cbrt(0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b)) - 16;
    const [darkest, lightest] = [0, 1].map((share) => lightness(viridis(share)));
    for (const share of even(0, 1, 20)) near(lightness(viridis(share)), darkest + share * (lightest - darkest), 2);
  });

  it("keeps its end colours beyond the range", () => {
    assert.deepEqual(
      [viridis(-3), viridis(7)],
      [
        [0x44, 0x01, 0x54],
        [0xfd, 0xe7, 0x25],
      ],
    );
  });
});

describe("contours", () => {
  it("close in on a circle at second order", () => {
    const [coarse, fine] = [20, 80].map((intervals) => {
      const axis = even(-1, 1, intervals);
      const segments = contours(
        planeOf(axis, axis, (x, y) => x * x + y * y),
        [0.73 ** 2],
      );
      near(lengthOf(segments), 2 * Math.PI * 0.73, 0.03);
      return Math.max(...inFours(segments).map(([x, y]) => Math.abs(Math.hypot(x, y) - 0.73)));
    });
    near(Math.log(coarse / fine) / Math.log(4), 2, 0.1);
  });

  it("are exact for a linear field on a graded grid", () => {
    const segments = contours(
      planeOf([0, 0.01, 0.3, 1], [0, 0.7, 0.75, 1], (x, y) => x + 2 * y),
      [1.1],
    );
    for (const [x, y] of inFours(segments)) near(x + 2 * y, 1.1, 1e-14);
    near(lengthOf(segments), Math.hypot(1, 0.5), 1e-14);
  });

  it("keep the branches of a saddle apart", () => {
    const segments = inFours(
      contours(
        planeOf([-1, 1], [-1, 1], (x, y) => x * y),
        [0.25],
      ),
    );
    assert.equal(segments.length, 4);
    for (const [x1, y1, x2, y2] of segments) assert.ok(x1 * y1 > 0 && x1 * x2 > 0 && y1 * y2 > 0);
  });

  it("stop at a cutout", () => {
    const axis = even(0, 1, 4);
    near(
      lengthOf(
        contours(
          planeOf(axis, axis, (x, y) => (x > 0.5 && y > 0.5 ? NaN : x)),
          [0.6],
        ),
      ),
      0.5,
      1e-14,
    );
  });

  it("are left out of a field that is noise", () => {
    const axis = even(0, 10, 10);
    assert.deepEqual(
      contours(
        planeOf(axis, axis, (x, y) => (x + y) % 2),
        [0.3],
        100,
      ),
      [],
    );
  });
});

describe("a map", () => {
  it("reproduces a bilinear field between graded nodes", () => {
    const f = (x, y) => 1 + 2 * x - 3 * y + 5 * x * y;
    near(valueAt(planeOf([0, 0.1, 1], [0, 0.8, 1], f), 0.47, 0.31), f(0.47, 0.31), 1e-14);
  });

  for (const [sx, sy] of [
    [1, 1],
    [1, -1],
    [-1, 1],
    [-1, -1],
  ]) {
    const turned = (f) =>
      planeOf(even(0, 1, 4), even(0, 1, 4), (x, y) => (f(sx * (x - 0.5), sy * (y - 0.5)) ? NaN : x + y));

    it(`keeps the inner corner of an L square, towards (${sx}, ${sy})`, () => {
      assert.equal(paintedShare(turned((x, y) => x > 0 && y > 0)), 0.75);
    });

    it(`draws a diagonal edge straight, towards (${sx}, ${sy})`, () => {
      const plane = turned((x, y) => x + y > 0);
      near(paintedShare(plane), 0.5, 0.002);
      const [x, y] = [0.5 + 0.1 * sx, 0.5 - 0.13 * sy];
      near(valueAt(plane, x, y), x + y, 1e-14);
    });
  }

  it("carries values across the cells that a known outline cuts", () => {
    const isCut = (x, y) => Math.hypot(x - 0.5, y - 0.5) < 0.33;
    const plane = planeOf(even(0, 1, 8), even(0, 1, 8), (x, y) => (isCut(x, y) ? NaN : 1));
    // Only the twelve cells whose four corners all lie in the hole stay clear.
    near(paintedShare({ ...plane, outlined: true }), 1 - 12 / 64, 5e-4);
  });

  it("paints whole cells in the cell layout", () => {
    const middles = [0.125, 0.375, 0.625, 0.875];
    assert.equal(
      paintedShare({ ...planeOf(middles, middles, (x, y) => (x > 0.5 && y > 0.5 ? NaN : 1)), cells: true }),
      0.75,
    );
  });

  it("points its arrows along the flux, with y upwards", () => {
    const axis = even(0, 1, 10);
    const flux = [planeOf(axis, axis, () => 3), planeOf(axis, axis, () => 4)];
    const drawn = arrows(flux, new Scale([0, 1], [0, 340]), new Scale([0, 1], [340, 0]));
    assert.ok(drawn.length > 20);
    for (const { dx, dy } of drawn) near(Math.atan2(-dy, dx), Math.atan2(4, 3), 1e-14);
  });
});

describe("an axis", () => {
  const labels = (range, log) => new Scale(range, [0, 400], log).ticks(80).map((tick) => tick.label);

  it("has ticks at round decimals", () => {
    assert.deepEqual(roundValues([0.05, 0.52], 5), [0.1, 0.2, 0.3, 0.4, 0.5]);
    assert.deepEqual(labels([1e-6, 1e-2], true), ["1e-6", "1e-5", "1e-4", "1e-3", "1e-2"]);
  });

  it("tells close ticks apart", () => {
    assert.deepEqual(labels([300.0001, 300.0005]), ["300.0001", "300.0002", "300.0003", "300.0004", "300.0005"]);
  });

  it("can be drawn for any range", () => {
    for (const range of [
      [0, 0],
      [20, 20 + 1e-14],
      [-1.7e308, 1.7e308],
      [0, 5e-324],
      [Infinity, -Infinity],
    ]) {
      const ticks = labels(drawable(range, 0.04));
      assert.ok(ticks.length >= 2 && ticks.length <= 10 && new Set(ticks).size === ticks.length, `${range}: ${ticks}`);
    }
  });
});
