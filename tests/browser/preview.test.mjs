// The preview page of the VS Code extension, fed by the real server. Needs `npm run package` in editors/vscode.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { open, program, root } from "./support.mjs";

const dist = join(root, "editors/vscode/dist");
const { shell } = createRequire(import.meta.url)(join(dist, "shell.js"));

const MARKUP = `"><img src=x onerror=window.ran=1><script>window.ran=1</script>`;
const zpl = (...fields) => ["^XA^PW800^LL480", ...fields, "^XZ", ""].join("\n");
const LABEL = zpl("^FO80,120^A0N,40,40^FDLOT 7^FS", "^FO8,8^GB780,460,4^FS");

function pictures(text) {
  const textDocument = { uri: "untitled:job", languageId: "zpl", version: 1, text };
  const bodies = [
    { id: 1, method: "initialize", params: { capabilities: {} } },
    { method: "textDocument/didOpen", params: { textDocument } },
    { id: 2, method: "labelconv/preview", params: { textDocument } },
    { id: 3, method: "shutdown" },
  ].map((message) => JSON.stringify({ jsonrpc: "2.0", ...message }));
  const input = bodies.map((body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`).join("");
  const answers = execFileSync(program, ["lsp"], { input, encoding: "utf8" }).split(/Content-Length: \d+\r\n\r\n/);
  return answers.slice(1).map((body) => JSON.parse(body)).find(({ id }) => id === 2).result;
}

async function preview(context) {
  const files = { "index.html": shell("'self'", "preview.js", "preview.css") };
  for (const name of ["preview.js", "preview.css"]) files[name] = readFileSync(join(dist, name));
  const { page, problems } = await open(context, files, () => {
    window.sent = [];
    window.acquireVsCodeApi = () => ({ postMessage: (message) => window.sent.push(message) });
  });
  const post = (data) => page.evaluate((data) => window.dispatchEvent(new MessageEvent("message", { data })), data);
  return { page, problems, post, show: (text) => post({ kind: "pictures", pictures: pictures(text) }) };
}

test("a click on a field inside a frame asks for the field's source", async (context) => {
  const { page, problems, show } = await preview(context);
  await show(LABEL);
  const picture = page.getByAltText("Label 1");
  assert.deepEqual(await picture.evaluate((img) => img.decode().then(() => [img.naturalWidth, img.naturalHeight])), [800, 480]);
  const { x, y, width, height } = await picture.boundingBox();
  await page.mouse.click(x + (width * 100) / 800, y + (height * 140) / 480);
  const range = { start: { line: 1, character: 0 }, end: { line: 1, character: 27 } };
  assert.deepEqual(await page.evaluate(() => window.sent), [{ kind: "ready" }, { kind: "reveal", range }]);
  assert.deepEqual(problems, []);
});

test("the page follows edits and the cursor", async (context) => {
  const { page, post, show } = await preview(context);
  await show(LABEL);
  await post({ kind: "cursor", position: { line: 1, character: 5 } });
  await show(LABEL.replace("LOT 7", "LOT 8").replace("^XZ", "^PQ20^XZ"));
  assert.equal(await page.locator("figure").count(), 8);
  assert.match(await page.locator(".current").first().getAttribute("aria-label"), /^text "LOT 8" at 10.0, 15.0 mm/);
  assert.match(await page.locator("p").innerText(), /more labels/);
  await show("");
  assert.equal(await page.locator("body").innerText(), "This job prints nothing yet.");
});

test("label text and messages stay text", async (context) => {
  const { page, problems, post } = await preview(context);
  const drawn = pictures(zpl(`^FO8,120^A0N,20,20^FD${MARKUP}^FS`));
  await post({ kind: "pictures", pictures: { ...drawn, error: MARKUP } });
  await page.locator(".field").hover();
  assert.ok((await page.locator(".status").innerText()).includes(MARKUP));
  assert.equal(await page.locator(".error").innerText(), MARKUP);
  assert.equal(await page.locator("img, body script").count(), 1);
  assert.equal(await page.evaluate(() => window.ran), undefined);
  assert.deepEqual(problems, []);
});

test("the page's policy stops an inline handler", async (context) => {
  const { page, problems } = await preview(context);
  await page.evaluate(() => {
    document.body.setAttribute("onclick", "window.ran = 1");
    document.body.click();
  });
  assert.equal(await page.evaluate(() => window.ran), undefined);
  assert.match(problems.join(), /Content Security Policy/);
});
