// What every test of a page needs: the program, headless Chromium, and a server on loopback.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { after, before } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const program = process.env.LABELCONV ?? join(root, "target/debug/labelconv");

const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".png": "image/png" };
const QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

let browser;

before(async () => {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  assert.ok(executablePath, "put chromium on the PATH, or name it in CHROMIUM");
  browser = await chromium.launch({ executablePath, args: QUIET });
});

after(() => browser?.close());

async function watchedPage(test) {
  const [page, problems] = [await browser.newPage(), []];
  test.after(() => page.close());
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  return { page, problems };
}

/** Opens a page from the disk, with no network. */
export async function openFile(test, path) {
  const [{ page, problems }, requests] = [await watchedPage(test), []];
  await page.context().setOffline(true);
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(path).href);
  return { page, problems, requests };
}

/**
 * Serves `files` (names and contents) until `test` ends, and opens `index.html`. `prepare` runs in the page first.
 * `problems` gathers the page's errors, its breaches of its own policy, and its requests for anything else.
 */
export async function open(test, files, prepare) {
  const server = createServer((request, response) => {
    const name = request.url.slice(1);
    response.writeHead(name in files ? 200 : 204, { "content-type": TYPES[extname(name)] ?? "text/plain" });
    response.end(files[name]);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const origin = `http://127.0.0.1:${server.address().port}/`;
  const { page, problems } = await watchedPage(test);
  test.after(() => server.close());
  const isOther = (url) => !Object.keys(files).some((name) => url.href === origin + name);
  await page.route(isOther, (route) => {
    problems.push(`asked for ${route.request().url()}`);
    return route.abort();
  });
  if (prepare) await page.addInitScript(prepare);
  await page.goto(`${origin}index.html`);
  return { page, problems };
}
