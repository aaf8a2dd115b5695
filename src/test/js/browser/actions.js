import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const card = (page, name) => page.getByRole("region", { name });
export const editor = (page) => page.getByRole("textbox", { name: "Spec" });
/** CodeMirror draws only the lines in view, so this is for short specs. */
export const specText = async (page) => (await editor(page).locator(".cm-line").allTextContents()).join("\n");
export const marked = (page) => page.locator(".cm-lintRange-error").allTextContents();
export const sees = (scope, text) => scope.getByText(text).first().waitFor();

/** The text of a named figure. */
export const figure = (scope, name) => scope.locator(`dt:text-is("${name}") + dd`).first().textContent();

export function near(actual, expected, tolerance) {
  assert.ok(Math.abs(Number(actual) - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
}

/** Replaces the spec, as pasting over all of it does. */
export async function write(page, text) {
  await editor(page).press("ControlOrMeta+A");
  await editor(page).evaluate((area, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    area.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

export async function pickExample(page, title) {
  await button(page, "Examples").click();
  await page.getByRole("dialog").getByRole("button", { name: title }).click();
  await editor(page).getByText(title).waitFor();
}

export async function run(page, spec) {
  await write(page, JSON.stringify(spec, null, 2));
  await button(page, "Run").click();
}

/** Moves the pointer to shares of the map's width and height, from its lower left. */
export async function pointAt(page, across, up) {
  const box = await page.locator("canvas").boundingBox();
  await page.mouse.move(box.x + across * box.width, box.y + (1 - up) * box.height);
}

/** The values under the first plot's cursor, once the readout holds a text. */
export async function reading(page, text = /\d/) {
  const readout = page.locator(".readout").first();
  await readout.filter({ hasText: text }).waitFor();
  return (await readout.locator("b").allTextContents()).map((value) => Number(value.split(" ").at(-1)));
}

/** Red, green, blue and alpha at shares of the map's width and height, from its lower left. */
export function colourAt(page, across, up) {
  return page
    .locator("canvas")
    .evaluate(
      (canvas, [x, y]) => [
        ...canvas.getContext("2d").getImageData(x * canvas.width, (1 - y) * canvas.height, 1, 1).data,
      ],
      [across, up],
    );
}

export async function download(page, label) {
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, label).click()]);
  return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
}

/** Presses Tab until a control has the focus. */
export async function tabTo(page, control) {
  await control.waitFor();
  const handle = await control.elementHandle();
  for (let presses = 0; presses < 60; presses++) {
    if (await handle.evaluate((element) => element.matches(":focus"))) return;
    await page.keyboard.press("Tab");
  }
  assert.fail(`Tab never reaches ${control}`);
}
