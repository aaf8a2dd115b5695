import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, before, describe, it } from "node:test";
import { chromium } from "playwright-core";
import { JAR, startProxy, startService } from "./service.js";

const BROWSER_NAMES = ["chromium", "chromium-browser", "google-chrome"];
const PATIENCE_MILLISECONDS = 30_000;

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .flatMap((folder) => BROWSER_NAMES.map((name) => join(folder, name)))
    .find(existsSync);

const obstacle =
  (!executablePath && "Chromium is not on the PATH, and CHROMIUM does not name it") ||
  (!existsSync(JAR) && !process.env.PDE_URL && `${JAR} is not built: run mvn package`);

/**
 * A group of tests that share a service, a proxy with a path prefix and a browser. `define` gets a function like `it`,
 * whose tests each have a fresh tab. A test fails if its page throws, breaks the content security policy, or asks for
 * anything outside the prefix.
 */
export function inBrowser(title, settings, define) {
  assert.ok(!obstacle || !process.env.REQUIRE_BROWSER, obstacle);
  describe(title, { skip: obstacle }, () => {
    const world = {};
    before(async () => {
      await Promise.all([
        startService(...settings).then((service) => (world.service = service)),
        chromium
          .launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] })
          .then((browser) => (world.browser = browser)),
      ]);
      world.proxy = await startProxy(world.service.url);
      world.context = await world.browser.newContext({
        viewport: { width: 1280, height: 900 },
        permissions: ["clipboard-read", "clipboard-write"],
      });
      world.context.setDefaultTimeout(PATIENCE_MILLISECONDS);
    });
    after(async () => {
      await world.browser?.close();
      world.proxy?.stop();
      world.service?.stop();
    });
    define((name, body) => it(name, () => inTab(world, body)));
  });
}

async function inTab({ context, service, proxy }, body) {
  const page = await context.newPage();
  const faults = [];
  const requests = [];
  let home = proxy.url;
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on(
    "console",
    (message) => /Content.Security.Policy|Error: </.test(message.text()) && faults.push(message.text()),
  );
  page.on("request", (request) => {
    requests.push(request);
    if (!request.url().startsWith(home) && !request.url().match(/^(blob|data):/))
      faults.push(`Asked for ${request.url()}`);
  });

  const open = (route = "", { direct = false } = {}) =>
    page.goto(`${(home = direct ? service.url : proxy.url)}#/${route}`);
  const api = (path, options) => fetch(`${service.url}v1/${path}`, options);
  const solve = async (spec, headers) => {
    const job = await (
      await api("jobs", { method: "POST", body: JSON.stringify(spec), headers: { Prefer: "wait=50", ...headers } })
    ).json();
    assert.ok(job.finishedAt, JSON.stringify(job));
    return job.id;
  };
  const show = async (spec) => {
    await open(`jobs/${await solve(spec)}`);
    await page.locator(".axes").first().waitFor();
  };
  try {
    await body({ page, requests, open, api, solve, show });
  } finally {
    // Drafts outlive a tab, and the next test should find none.
    await page.evaluate(() => localStorage.clear()).catch(() => {});
    await page.close();
    assert.deepEqual(faults, []);
  }
}
