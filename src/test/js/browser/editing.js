import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { button, card, editor, figure, marked, pickExample, run, sees, specText, write } from "./actions.js";
import { sine } from "./specs.js";

export function editing(test) {
  test("an example is analysed and solved, with no gateway", async ({ page, open }) => {
    await open("", { direct: true });
    await pickExample(page, "Square plate with its edges at four temperatures");
    await sees(card(page, "Before you run"), "6,561");
    assert.equal(await figure(page, "Class"), "elliptic");
    await button(page, "Run").click();
    // By symmetry, the centre has the mean of the four edges.
    await sees(page.getByRole("row", { name: "centre" }), "56.25");
  });

  test("faults are marked at their places, and the draft outlives a reload", async ({ page, open }) => {
    await open();
    const text = JSON.stringify(sine("explicit", { initial: "2x", output: {}, exatc: 0 }), null, 2);
    await write(page, text);
    await sees(page, "2 faults");
    assert.deepEqual(await marked(page), ['"2x"', '"exatc"']);
    await button(page, `Line ${text.split("\n").findIndex((line) => line.includes("2x")) + 1}`).click();
    await page.waitForFunction(() => String(document.querySelector(".editor").shadowRoot.getSelection()) === '"2x"');
    await button(page, "Run").click();
    await sees(page, "Not submitted");
    await page.reload();
    await editor(page).waitFor();
    assert.equal(await specText(page), text);

    await write(page, '{\n  "name": "a"\n  "domain": 1\n}');
    await button(page, "Line 2").waitFor();
    await button(page, "Add it").click();
    assert.equal(await specText(page), '{\n  "name": "a",\n  "domain": 1\n}');

    await write(
      page,
      "domain: {x: {to: 1, intervals: 4}}\nequation:\n  type: laplace\nboundaries:\n  others: {type: dirichlet, value: 2x}",
    );
    await button(page, "Line 5").waitFor();
    assert.deepEqual(await marked(page), ["2x"]);
  });

  test("a fault far down a long spec is scrolled into view", async ({ page, open }) => {
    await open();
    await write(page, `${"// A remark\n".repeat(200)}${JSON.stringify(sine("explicit", { initial: "2x" }))}`);
    await page.keyboard.press("ControlOrMeta+Home");
    await button(page, "Line 201").click();
    const [frame, fault] = [
      await page.locator(".editor").boundingBox(),
      await page.locator(".cm-lintRange-error").boundingBox(),
    ];
    assert.ok(fault.y > frame.y && fault.y < frame.y + frame.height);
  });

  test("an edit outlives an example, a run, and its tab", async ({ page, open }) => {
    const mine =
      "# My notes\nname: Mine\ndomain: {x: {to: 1, intervals: 4}}\nequation: u_xx = 0\nboundaries: {others: u = 1}";
    await open();
    await write(page, mine);
    await sees(card(page, "Model"), "0 = div(grad(u))");
    await pickExample(page, "Gray-Scott");
    await page.keyboard.press("ControlOrMeta+Z");
    assert.equal(await specText(page), mine);
    await button(page, "Run").click();
    await page.getByRole("link", { name: "Edit a copy" }).click();
    await editor(page).press("ControlOrMeta+End");
    assert.equal(await specText(page), mine);
    await page.keyboard.type(" # more");
    await pickExample(page, "Gray-Scott");

    const other = await page.context().newPage();
    await other.goto(page.url());
    await button(other, "Drafts").click();
    assert.equal(await specText(other), `${mine} # more`);
    await button(other, "Mine").nth(1).click();
    assert.equal(await specText(other), mine);
    await other.close();
  });

  test("keys complete and explain themselves, and a file becomes a table", async ({ page, open }) => {
    await open();
    await write(
      page,
      "domain: {x: {to: 1, intervals: 4}}\nboundaries: {others: u = load(0.5)}\nequation:\n  type: laplace\n  ",
    );
    await page.keyboard.type("cond");
    await page.getByRole("option", { name: "conductivity" }).click();
    await page.keyboard.type("2");
    await editor(page)
      .getByText("boundaries")
      .hover({ position: { x: 30, y: 10 } });
    await sees(page, "Conditions by name");
    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(["t;P\r\n0;10\r\n1;30\r\n"], "load.csv"));
      return transfer;
    });
    await editor(page).dispatchEvent("drop", { dataTransfer });
    await sees(card(page, "Model"), "xMin, xMax u = 20");
    assert.match(await specText(page), /conductivity: 2$/);
  });

  test("the model is sketched, with its materials, conditions and equation", async ({ page, open }) => {
    await open();
    await pickExample(page, "thermal bridge");
    const model = card(page, "Model");
    for (const text of ["yMin convection to 20", "insideFarAway", "39 × 95 intervals", "∇·(k ∇u)"])
      await sees(model, text);
    assert.deepEqual(await model.locator("text.material").allTextContents(), ["concrete", "wood", "aluminium"]);
  });

  test("an unstable step is shown before running, with a cure", async ({ page, open }) => {
    await open();
    await write(page, JSON.stringify(sine("explicit", { time: { end: 0.04, step: 0.008 } })));
    await sees(page, "The step is unstable");
    assert.equal(await figure(page, "Stable up to"), "0.005");
    assert.deepEqual(await marked(page), ["0.008"]);
    const pasted = await specText(page);
    await button(page, "Use 0.004").click();
    await sees(page, "Ready to run");
    await page.keyboard.press("ControlOrMeta+Z");
    assert.equal(await specText(page), pasted);
    await button(page, "Let the service choose").click();
    await sees(page, "Ready to run");
  });

  test("the copied curl command solves a YAML spec", async ({ page, open }) => {
    await open();
    await write(
      page,
      "name: it's $HOME\ndomain: {x: {to: 1, intervals: 4}}\nequation: {type: laplace}\nboundaries: {others: {type: dirichlet, value: 7}}",
    );
    await sees(page, "elliptic");
    await button(page, "Copy as curl").click();
    await sees(page, "Copied");
    const command = await page.evaluate(() => navigator.clipboard.readText());
    const { stdout } = await promisify(execFile)("sh", ["-c", command], {
      env: { ...process.env, no_proxy: "127.0.0.1" },
    });
    const { name, summary } = JSON.parse(stdout);
    assert.deepEqual([name, summary.max], ["it's $HOME", 7]);
  });

  test("a busy service says when to try again, and the spec is kept", async ({ page, open }) => {
    await open();
    const busy = { status: 429, headers: { "Retry-After": "7" }, json: { code: "BUSY", detail: "The queue is full." } };
    await page.route("**/v1/jobs", (route) => route.fulfill(busy), { times: 1 });
    await run(page, sine("explicit"));
    await sees(page.getByRole("alert"), "The queue is full. Try again in 7 s.");
    await button(page, "Run").click();
    await card(page, "Solution").waitFor();
  });
}
