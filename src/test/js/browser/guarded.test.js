import assert from "node:assert/strict";
import { button, download, run, sees, write } from "./actions.js";
import { inBrowser } from "./harness.js";
import { ENDLESS, sine } from "./specs.js";

const KEY = "a-key-for-the-dashboard-tests-only";
const signed = { "X-API-Key": KEY };

async function signIn(page, key) {
  await page.getByLabel("API key").fill(key);
  await page.keyboard.press("Enter");
}

inBrowser("the dashboard of a service that needs a key", [`--pde.security.api-keys.tester=${KEY}`], (test) => {
  test("asks until the key is right, then sends it only as a header", async ({ page, open, requests }) => {
    await open();
    await signIn(page, "wrong");
    await page.getByText("did not accept that key").waitFor();
    await signIn(page, KEY);
    await sees(page, "Ready to run");
    const since = requests.length;
    await page.reload();
    await button(page, "Copy as curl").click();
    await sees(page, "X-API-Key: $PDE_API_KEY");
    await run(page, sine("explicit"));
    assert.match(String((await download(page, "CSV")).bytes), /^t,x,u/);
    await open();
    await run(page, ENDLESS);
    await page.waitForFunction(() => document.querySelector("progress")?.value > 0);
    await button(page, "Cancel").click();
    await sees(page, "The job was cancelled");

    const calls = requests.slice(since).filter((request) => request.url().includes("/v1/"));
    assert.ok(calls.some((request) => request.url().endsWith("/outline")));
    assert.ok(calls.every((request) => request.headers()["x-api-key"] === KEY && !request.url().includes(KEY)));
    const elsewhere = await page.evaluate(async () => [
      await navigator.clipboard.readText(),
      document.cookie,
      { ...localStorage },
    ]);
    assert.ok(!JSON.stringify(elsewhere).includes(KEY));
  });

  test("opens a linked job after signing in, and signing out clears every tab", async ({ page, open, solve }) => {
    await open(`jobs/${await solve(sine("implicit"), signed)}`);
    await button(page, "Not now").click();
    await sees(page, "Sign in to go on");
    await page.getByRole("banner").getByRole("button", { name: "Sign in" }).click();
    await signIn(page, KEY);
    await sees(page, "Sine, implicit");
    const other = await page.context().newPage();
    await other.goto(page.url().split("#")[0]);
    await signIn(other, KEY);
    await write(other, "name: Secret");
    await button(page, "Sign out").click();
    await other.getByRole("dialog").waitFor();
    assert.doesNotMatch(
      await other.evaluate(() => JSON.stringify([localStorage, sessionStorage])),
      new RegExp(`Secret|${KEY}`),
    );
    await other.close();
    await page.getByRole("dialog").waitFor();
    assert.ok(!(await page.evaluate(() => JSON.stringify(sessionStorage))).includes(KEY));
  });
});
