import assert from "node:assert/strict";
import { button, card, colourAt, download, figure, near, pointAt, reading, sees } from "./actions.js";
import { FACTOR, held, linear, sine, square } from "./specs.js";

/** The middle of viridis, from its published table. */
const MIDDLE_COLOUR = [0x21, 0x91, 0x8c, 255];

async function pointAtMiddleOfRod(page) {
  await page.locator(".series").first().waitFor({ state: "attached" });
  await page.getByRole("application").first().hover();
}

export function viewing(test) {
  test("a profile follows the slider, and plays to the end", async ({ page, show }) => {
    await show(sine("explicit"));
    await page.getByLabel("Time", { exact: true }).fill("3");
    await pointAtMiddleOfRod(page);
    near((await reading(page, "t = 0.024"))[0], FACTOR.explicit ** 6, 1e-6);
    await button(page, "Play").click();
    await sees(page.locator(".slider-value"), "t = 0.04");
    await button(page, "Play").waitFor();
    await card(page, "Probes over time").getByRole("application").hover();
    await sees(card(page, "Probes over time"), /middle: 0\.8/);
  });

  test("a graded map has its true shape, with colours and values in their places", async ({ page, show }) => {
    await show(linear({ x: { points: [0, 0.01, 0.05, 0.2, 2] }, y: { points: [0, 0.9, 1] } }, "x + 2*y"));
    await page.getByLabel("Contours").uncheck();
    await page.locator('[aria-busy="true"]').waitFor({ state: "detached" });
    const { width, height } = await page.locator("canvas").boundingBox();
    near(width / height, 2, 0.01);
    for (const [across, up] of [
      [0.5, 0.5],
      [0.2, 0.8],
    ]) {
      (await colourAt(page, across, up)).forEach((channel, k) => near(channel, MIDDLE_COLOUR[k], 3));
    }
    await pointAt(page, 0.1, 0.88);
    near((await reading(page, "x = 0.2y = 0.9"))[0], 2, 1e-6);
  });

  test("a cutout is left clear, and contours and arrows are drawn on demand", async ({ page, show }) => {
    await show(linear({ ...square(40), cutouts: { hole: "(x-0.3)^2 + (y-0.7)^2 < 0.04" } }, "x"));
    assert.deepEqual([(await colourAt(page, 0.3, 0.7))[3], (await colourAt(page, 0.3, 0.3))[3]], [0, 255]);
    await pointAt(page, 0.3, 0.7);
    await sees(page, "outside the body");
    for (const option of ["Contours", "Flux arrows"]) {
      const before = await page.locator("canvas").evaluate((canvas) => canvas.toDataURL());
      await page.getByLabel(option).click();
      await page.waitForFunction((old) => document.querySelector("canvas").toDataURL() !== old, before);
    }
  });

  test("a 3D result is sliced across any axis, and a reload keeps the slice", async ({ page, show }) => {
    await show(linear({ ...square(4), z: { to: 2, intervals: 8 } }, "x + 10*y + 100*z"));
    await pointAt(page, 0.25, 0.75);
    near((await reading(page))[0], 107.75, 1e-3);
    await page.getByLabel("Flux arrows").check();
    await page.getByLabel("Across").selectOption("x");
    await page.getByLabel("Slice").fill("1");
    await page.getByRole("application", { name: "Map of u over y and z" }).waitFor();
    await pointAt(page, 0.5, 0.75);
    await sees(page, "u = 155.25");
    await page.waitForURL(/slice=1/);
    await page.reload();
    await sees(page, "x = 0.25");
    assert.equal(JSON.parse((await download(page, "JSON")).bytes).axes.x.length, 5);
  });

  test("a 2049² result is asked for with a stride, and in full where it is magnified", async ({
    page,
    show,
    requests,
  }) => {
    await show(linear(square(2048), "x + 2*y"));
    await page.getByLabel("Flux arrows").check();
    await sees(page, "One node in 4");
    await pointAt(page, 0.5, 0.5);
    near((await reading(page))[0], 1.5, 0.01);
    const strides = requests
      .filter((request) => /\/(solution|flux)\?/.test(request.url()))
      .map((request) => Number(new URL(request.url()).searchParams.get("stride")));
    assert.equal(Math.min(...strides), 4);
    for (let times = 0; times < 3; times++) await page.getByRole("application").press("+");
    await page.getByText("One node in").waitFor({ state: "detached" });
    await pointAt(page, 0.5, 0.5);
    await page.mouse.down();
    await pointAt(page, 0.9, 0.5);
    await page.mouse.up();
    await page.waitForResponse(/solution.*window/);
    await pointAt(page, 0.5, 0.5);
    const { width, height } = await page.locator("canvas").boundingBox();
    near((await reading(page))[0], 1.5 - (0.4 * width) / height / 8, 0.002);
  });

  test("coupled fields are shown one at a time", async ({ page, show }) => {
    const field = (value) => ({ equation: { type: "heat", diffusivity: 1 }, initial: value, boundaries: held(value) });
    await show({
      domain: square(4),
      fields: { a: field(3), b: field(8) },
      time: { end: 1, step: 0.5 },
      output: { probes: { p: { x: 0.5, y: 0.5 } } },
    });
    await page.getByLabel("Field").selectOption("b");
    await pointAt(page, 0.5, 0.5);
    await sees(page, "b = 8");
    assert.equal(await figure(card(page, "Summary of b"), "Mean"), "8");
    await sees(card(page, "Probes over time"), "b at p");
  });

  test("a wave shows its energy, and a sphere its radius", async ({ page, show }) => {
    await show(sine("leapfrog", { equation: { type: "wave", speed: 1 } }));
    near(await figure(page, "Initial"), Math.PI ** 2 / 4, 0.03);
    await show({ ...linear({ coordinates: "spherical", r: { to: 1, intervals: 8 } }, 2) });
    await sees(page, "Along the radius of a sphere");
    near(await figure(page, "Integral"), (8 * Math.PI) / 3, 1e-4);
  });

  test("a convergence study is plotted parallel to the slope of its order", async ({ page, show }) => {
    await show(sine("crank-nicolson", { exact: "exp(-pi^2*t)*sin(pi*x)", accuracy: { levels: 4 } }));
    const accuracy = card(page, "Accuracy");
    near(await figure(accuracy, "Observed order"), 2, 0.05);
    await accuracy.locator(".axes").waitFor();
    await sees(accuracy, "At t = 0.04, values at the nodes are estimated to be within");
    const [change, error, slope] = await accuracy
      .locator("g.series > path:not(.marks)")
      .evaluateAll((paths) => paths.map((path) => path.getBBox().height / path.getBBox().width));
    near(error / slope, 1, 0.02);
    near((2 * change) / slope, Number(await figure(accuracy, "Observed order")), 0.04);
  });

  test("two schemes are overlaid, and a 2D job is left out", async ({ page, open, solve }) => {
    await solve(sine("explicit", { name: "Forward" }));
    await solve(sine("implicit", { name: "Backward" }));
    await solve({ name: "Plate", ...linear(square(4), 1) });
    await open("jobs");
    for (const name of ["Forward", "Backward", "Plate"]) await page.getByLabel(`Select ${name}`).check();
    await button(page, "Compare").click();
    await sees(page, "Plate is not 1D");
    await pointAtMiddleOfRod(page);
    const [forward, backward] = await reading(page);
    near(forward, FACTOR.explicit ** 10, 1e-6);
    near(backward, FACTOR.implicit ** 10, 1e-6);
    await page.getByLabel("Difference from job 1").check();
    await sees(page, "less that of job 1");
    await pointAtMiddleOfRod(page);
    near((await reading(page))[1], FACTOR.implicit ** 10 - FACTOR.explicit ** 10, 1e-7);
  });

  test("jobs that end at different times are compared at their ends", async ({ page, open, solve }) => {
    const later = sine("implicit", { name: "Later", time: { end: 0.1, step: 0.01 }, output: {} });
    await open(`compare?jobs=${await solve(sine("explicit"))},${await solve(later)}`);
    await sees(page.locator(".legend"), /2\. Later, .*t = 0\.1\)/);
    await sees(page, "These lines are at different times");
  });

  test("a frame or a history that fails hides only itself, and a reload keeps the frame", async ({ page, show }) => {
    const broken = (route) => route.fulfill({ status: 500, json: { code: "INTERNAL", detail: "It broke." } });
    await page.route("**/history", broken);
    await show(sine("implicit", { time: { start: 31536000, end: 31536010, step: 1 }, output: { every: 1 } }));
    await sees(page, "It broke.");
    await page.route("**/solution?*", broken, { times: 1 });
    await page.getByLabel("Time", { exact: true }).fill("3");
    await card(page, "Solution").locator(".axes").waitFor({ state: "hidden" });
    await page.waitForURL(/frame=3/);
    await page.reload();
    await sees(page.locator(".legend"), "u at t = 31536003");
  });

  test("a sweep is charted, and each case can be shown", async ({ page, show }) => {
    await show({
      ...linear(square(4), "a*x"),
      parameters: { a: 1 },
      sweep: { a: [2, 4, 6] },
      output: { monitors: { top: "highest(u)" } },
    });
    await card(page, "Sweep").getByRole("application").hover();
    near((await reading(page))[0], 4, 1e-6);
    await button(page, "Case 2").click();
    await sees(card(page, "Solution"), "max 6");
    await card(page, "Readings").getByRole("row", { name: "top 6" }).waitFor();
  });

  test("a fit is drawn against its readings", async ({ page, show }) => {
    const points = [0.02, 0.04].map((t) => [t, FACTOR.explicit ** (t / 0.004)]);
    const fit = { parameters: { a: {} }, measured: { middle: { points: points.map(([t, u]) => [t, 3 * u]) } } };
    await show(sine("explicit", { parameters: { a: 1 }, initial: "a*sin(pi*x)", fit }));
    near(await card(page, "Fit").getByRole("cell").first().textContent(), 3, 1e-4);
    await sees(card(page, "Probes over time"), "middle, measured");
  });

  test("the saved plot has the colours that are on the screen", async ({ page, show }) => {
    await show(linear(square(4), "x"));
    const [plot, map] = [await page.locator("figure").boundingBox(), await page.locator("canvas").boundingBox()];
    const colour = await page.evaluate(
      async ([bytes, x, y]) => {
        const context = new OffscreenCanvas(1, 1).getContext("2d");
        context.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), -x, -y);
        return [...context.getImageData(0, 0, 1, 1).data];
      },
      [[...(await download(page, "Plot")).bytes], 2 * (map.x - plot.x + 12 + 0.25 * map.width), map.height],
    );
    (await colourAt(page, 0.25, 0.5)).forEach((channel, k) => near(colour[k], channel, 3));
  });

  test("each download is a file of its kind", async ({ page, show }) => {
    await show(sine("explicit"));
    const openings = {
      CSV: "t,x,u",
      NumPy: "\x93NUMPY",
      VTK: "# vtk",
      NetCDF: "CDF",
      JSON: '{"axes"',
      Plot: "\x89PNG",
      History: "t,middle",
    };
    for (const [label, opening] of Object.entries(openings)) {
      assert.equal((await download(page, label)).bytes.toString("latin1", 0, opening.length), opening);
    }
    await page.getByLabel("Frames").selectOption("all");
    assert.equal(JSON.parse((await download(page, "JSON")).bytes).times.length, 6);
  });
}
