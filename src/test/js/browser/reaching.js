import assert from "node:assert/strict";
import { button, near, reading, run, sees, tabTo } from "./actions.js";
import { held, linear, sine, square } from "./specs.js";

export function reaching(test) {
  test("a job is written, run and read with the keyboard alone", async ({ page, open }) => {
    const { keyboard } = page;
    const spec = {
      domain: square(4),
      equation: { type: "heat", diffusivity: 1, source: 1 },
      initial: "x + 10*y",
      boundaries: held("x + 10*y + t"),
      time: { end: 2, step: 1 },
      output: { every: 1 },
    };
    await open();
    await tabTo(page, page.getByRole("textbox", { name: "Spec" }));
    await keyboard.press("ControlOrMeta+A");
    await keyboard.insertText(JSON.stringify(spec));
    await tabTo(page, button(page, "Run"));
    await keyboard.press("Enter");
    await tabTo(page, page.getByRole("application", { name: "Map of u" }));
    for (const key of ["ArrowRight", "ArrowRight", "ArrowDown"]) await keyboard.press(key);
    near((await reading(page, "x = 0.75y = 0.25"))[0], 5.25, 1e-5);
    await keyboard.press("Shift+Tab");
    await keyboard.press("Home");
    await keyboard.press("Tab");
    await keyboard.press("ArrowUp");
    await sees(page, "u = 5.5");
  });

  test("on a phone, running a faulty spec brings its fault into view", async ({ page, open }) => {
    await page.setViewportSize({ width: 390, height: 700 });
    await open();
    await run(page, sine("explicit", { initial: "2x" }));
    await sees(page, "Not submitted");
    const { y } = await page.getByText("Not submitted").boundingBox();
    assert.ok(y > 0 && y < 680);
  });

  test("no page is wider than a narrow screen", async ({ page, open, solve }) => {
    const rod = await solve(sine("implicit", { name: "W".repeat(200), accuracy: { levels: 3 } }));
    const block = await solve(linear({ ...square(4), z: { to: 1, intervals: 4 } }, "x"));
    await page.setViewportSize({ width: 340, height: 700 });
    const pages = {
      "": ".figures",
      jobs: ".jobs",
      [`jobs/${rod}`]: ".axes",
      [`jobs/${block}`]: ".colour-bar",
      [`compare?jobs=${rod}`]: ".series",
    };
    for (const [route, awaited] of Object.entries(pages)) {
      await open(route);
      await page.locator(awaited).first().waitFor();
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340, route);
    }
  });
}
