import assert from "node:assert/strict";
import { button, card, editor, run, sees, specText, write } from "./actions.js";
import { ENDLESS, sine } from "./specs.js";

export function following(test) {
  test("a running job shows its progress and its field, and can be cancelled", async ({ page, open }) => {
    await open();
    await run(page, ENDLESS);
    const first = await page.getByRole("progressbar").evaluate((bar) => bar.value);
    await page.waitForFunction((before) => document.querySelector("progress").value > before, first);
    await card(page, "Preview").locator(".colour-bar").waitFor();
    await button(page, "Cancel").click();
    await sees(page, "The job was cancelled");
  });

  test("a job is followed to its end where some polls are lost", async ({ page, open, api }) => {
    await open();
    await run(page, ENDLESS);
    await page.getByRole("progressbar").waitFor();
    await page.route("**/v1/jobs/*", (route) => route.fulfill({ status: 503, body: "<h1>Down</h1>" }), { times: 1 });
    await sees(page, "The service is not available");
    await api(`jobs/${page.url().split("/").at(-1)}/cancel`, { method: "POST" });
    await sees(page, "The job was cancelled");
  });

  test("a failed job says why, and its spec can be edited", async ({ page, open, solve }) => {
    const spec = sine("explicit", {
      time: { end: 100, step: 0.1 },
      method: { scheme: "explicit", allowUnstable: true },
      output: {},
    });
    await open(`jobs/${await solve(spec)}`);
    await sees(page, "The solution blew up");
    await sees(card(page, "Preview"), "Last state");
    await page.getByRole("link", { name: "Edit a copy" }).click();
    await editor(page).waitFor();
    assert.deepEqual(JSON.parse(await specText(page)), spec);
  });

  test("a deleted job leaves the list, and its link says so", async ({ page, open, solve }) => {
    const id = await solve(sine("implicit", { name: "Doomed" }));
    await open("jobs");
    await page.getByRole("link", { name: "Doomed" }).click();
    page.once("dialog", (dialog) => dialog.accept());
    await button(page, "Delete").click();
    await page.getByRole("heading", { name: "Jobs" }).waitFor();
    assert.equal(await page.getByText("Doomed").count(), 0);
    await open(`jobs/${id}`);
    await sees(page, "loses them when it restarts");
  });

  test("an expired job says so", async ({ page, open }) => {
    const gone = { status: 410, json: { code: "EXPIRED", detail: "It is no longer kept." } };
    await page.route("**/v1/jobs/old", (route) => route.fulfill(gone));
    await open("jobs/old");
    await sees(page.getByRole("alert"), "This job has expired");
  });

  test("the list pages, filters, and takes in new jobs without losing the focus", async ({ page, open, solve }) => {
    for (let i = 0; i < 26; i++) await solve(sine("implicit", { name: `Run ${i}.` }));
    await open("jobs");
    await page.getByRole("link", { name: "Run 25." }).focus();
    await solve(sine("implicit", { name: "Latecomer" }));
    await sees(page, "Latecomer");
    assert.equal(await page.evaluate(() => document.activeElement.textContent), "Run 25.");
    await page.getByRole("button", { name: "Older jobs" }).click();
    await sees(page, "Run 0.");
    await page.getByLabel("Status").selectOption("queued");
    await sees(page, "No jobs here");
  });

  test("jobs are found by name and deleted together, and the search outlives a visit", async ({
    page,
    open,
    solve,
  }) => {
    for (const name of ["Kiln A", "Kiln B", "Oven"]) await solve(sine("implicit", { name }));
    await open("jobs");
    await sees(page, "Oven");
    await page.getByLabel("Search by name").fill("kiln");
    await page.getByText("Oven").waitFor({ state: "detached" });
    await page.getByLabel("Select all on this page").check();
    await page.getByRole("link", { name: "Kiln A" }).click();
    await page.getByRole("heading", { name: "Kiln A" }).waitFor();
    await page.getByRole("link", { name: "Jobs" }).click();
    await page.locator("a:focus", { hasText: "Kiln A" }).waitFor();
    await sees(page, "2 selected");
    page.once("dialog", (dialog) => dialog.accept());
    await button(page, "Delete").click();
    await sees(page, "No jobs here");
    await page.getByLabel("Search by name").fill("");
    await sees(page, "Oven");
  });

  test("a page that an outage kept from loading comes once it is over", async ({ page, open, solve }) => {
    await page.route("**/v1/jobs/*", (route) => route.abort(), { times: 1 });
    await open(`jobs/${await solve(sine("implicit"))}`);
    await sees(page, "cannot be reached");
    await card(page, "Solution").waitFor();
    assert.equal(await page.getByRole("alert").count(), 0);
  });

  test("a service that hangs is reported", async ({ page, open }) => {
    // Long waits pass a hundred times faster in this tab.
    await page.addInitScript(() => {
      const wait = setTimeout;
      window.setTimeout = (action, delay) => wait(action, delay > 10_000 ? delay / 100 : delay);
    });
    await page.route("**/v1/jobs/stuck", () => {});
    await open("jobs/stuck");
    await sees(page.getByRole("alert"), "cannot be reached");
  });

  test("a hostile name is text on every page", async ({ page, open, solve }) => {
    const name = `<img src=x onerror="alert(1)"><script>alert(2)</script>&amp;`;
    const ids = [
      await solve(sine("implicit", { name, output: { probes: { [name]: { x: 0.5 }, b: { x: 0.2 } } } })),
      await solve(sine("explicit")),
    ];
    const isText = async (scope) => {
      await sees(scope, name);
      assert.equal(await page.locator("main img, main script").count(), 0);
    };
    await open(`jobs/${ids[0]}`);
    await isText(card(page, "Probes over time"));
    await isText(card(page, "Summary"));
    assert.equal(await page.locator("h1").textContent(), name);
    await open("jobs");
    await isText(page.locator(".jobs"));
    await open(`compare?jobs=${ids}`);
    await isText(card(page, "Jobs"));
    await open(`?from=${ids[0]}`);
    await write(page, JSON.stringify({ [name]: 1 }));
    await isText(page.locator(".faults"));
  });
}
