// What the browser tests share. Each is run as: node SCRIPT THERMAROVER_CLI FOLDER CHROMIUM.
// With PICTURES set to a folder, they leave screenshots there.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { createRequire } from "node:module";
import { chromium } from "playwright-core";

const [program, scratch, executablePath] = process.argv.slice(2);
export const folder = scratch;
export const project = `${folder}/project`;
export const require = createRequire(import.meta.url);

export function serve(...options) {
  const server = spawn(program, ["serve", project, "--json", ...options], { stdio: ["ignore", "pipe", "inherit"] });
  process.on("exit", () => server.kill());
  return server;
}

export function cli(...words) {
  return JSON.parse(execFileSync(program, [...words, "--json"], { encoding: "utf8" }));
}

export async function linksOf(server) {
  let printed = "";
  for await (const part of server.stdout.iterator({ destroyOnReturn: false })) {
    printed += part;
    if (printed.endsWith("}\n")) {
      break;
    }
  }
  return JSON.parse(printed);
}

/** Serves the project on loopback, and gives `test` a phone's browser and the links. */
export async function withPhone(options, test, expectedFault = /^$/) {
  const server = serve("--port", "0", ...options);
  const links = await linksOf(server);
  const args = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic", "--no-proxy-server"];
  const browser = await chromium.launch({ executablePath, args });
  const page = await browser.newPage({
    viewport: { width: 375, height: 667 },
    hasTouch: true,
    ignoreHTTPSErrors: true,
  });
  page.setDefaultTimeout(60_000);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => {
    if (!/^(data:|https?:\/\/127\.0\.0\.1:)/.test(request.url())) {
      faults.push(`It asked for ${request.url()}`);
    }
  });
  try {
    await test(page, links, server);
    assert.deepEqual(
      faults.filter((fault) => !expectedFault.test(fault)),
      [],
    );
  } catch (error) {
    console.error(faults, await page.locator("body").innerText());
    await picture(page, "failure");
    throw error;
  } finally {
    await browser.close();
    server.kill();
  }
}

export function press(page, name) {
  return page.getByRole("button", { name, exact: true }).first().click();
}

/** Waits for an element to say something, and returns all that it says. */
export function textOf(page, id, wanted) {
  return page.locator(`#${id}`, { hasText: wanted }).textContent();
}

export function frames(page, count = 3) {
  return page.evaluate(async (left) => {
    for (let frame = 0; frame < left; ++frame) {
      await new Promise(requestAnimationFrame);
    }
  }, count);
}

export async function picture(page, name) {
  if (process.env.PICTURES) {
    await frames(page);
    await page.screenshot({ path: `${process.env.PICTURES}/${name}.png` });
  }
}

/** By all of axe-core's usual rules and those of WCAG 2.2 AA, in dark and in light. */
export async function expectAccessible(page, name) {
  if (await page.evaluate(() => !window.axe)) {
    await page.evaluate(require("axe-core").source);
  }
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    await picture(page, `${name}-${colorScheme}`);
    const { violations } = await page.evaluate(() =>
      window.axe.run({ preload: false, rules: { "target-size": { enabled: true } } }),
    );
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${name}: ${id} at ${nodes.map((node) => node.html)}`),
      [],
    );
  }
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${name} is too wide`);
}

export function expectNear(value, wanted, within, what) {
  assert.ok(Math.abs(value - wanted) <= within, `${what}: ${value} is not within ${within} of ${wanted}`);
}
