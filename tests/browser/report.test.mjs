// The report of `labelconv migrate`, opened from the disk as its readers do.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { openFile, program, root } from "./support.mjs";

const MARKUP = `"><img src=x onerror=window.ran=1><script>window.ran=1<script>`;

async function report(context, more = {}) {
  const folder = mkdtempSync(join(tmpdir(), "labelconv-"));
  context.after(() => rmSync(folder, { recursive: true }));
  cpSync(join(root, "examples/legacy"), join(folder, "old"), { recursive: true });
  for (const [name, job] of Object.entries(more)) writeFileSync(join(folder, "old", name), job);
  const run = spawnSync(program, ["migrate", "old", "--to", "zpl", "-o", "new"], { cwd: folder });
  assert.equal(run.status, 1, String(run.stderr));
  return openFile(context, join(folder, "new/report.html"));
}

const shown = (page) => page.locator("details:visible .name").allTextContents();

test("the counts, the findings and the dialects each filter the files", async (context) => {
  const { page, problems } = await report(context);
  const counts = await page.locator(".counts label").allTextContents();
  assert.deepEqual(counts, ["11 files", "8 same", "1 changed", "1 refused", "1 skipped"]);
  await page.getByLabel("1 refused").check();
  assert.deepEqual(await shown(page), ["warehouse/returns.zpl"]);
  await page.getByLabel("11 files").check();
  await page.getByLabel("wrong-check-digit").check();
  assert.deepEqual(await shown(page), ["dispatch/jar.cdl"]);
  await page.getByLabel("Every finding").check();
  await page.getByLabel("cdl", { exact: true }).check();
  assert.deepEqual(await shown(page), ["dispatch/jar.cdl", "dispatch/pallet.cdl"]);
  assert.deepEqual(problems, []);
});

test("a file shows three pictures, its scans and its source lines, loaded only when it is opened", async (context) => {
  const { page, requests } = await report(context);
  assert.equal(requests.length, 1);
  const pallet = page.locator("details", { hasText: "pallet.cdl" });
  await pallet.locator("summary").click();
  await pallet.locator(".pictures").scrollIntoViewIfNeeded();
  const widths = await pallet.locator("img").evaluateAll((all) => Promise.all(all.map((img) => img.decode().then(() => img.naturalWidth))));
  assert.deepEqual(widths, [800, 800, 800]);
  assert.deepEqual(await pallet.locator(".scans td").allTextContents(), ["code39", "P00417", "P00417"]);
  assert.ok((await page.locator("details", { hasText: "jar.cdl" }).locator("mark").allTextContents()).includes("2001234000241"));
});

test("file names and label text stay text", async (context) => {
  const { page, problems } = await report(context, { [`${MARKUP}.zpl`]: `^XA^FO700,40^BY2^BCN,80^FD${MARKUP.slice(2)}^FS${MARKUP}^XZ` });
  const file = page.locator("details", { hasText: `${MARKUP}.zpl` });
  await file.locator("summary").click();
  assert.ok((await file.locator("mark").allTextContents()).includes(MARKUP));
  assert.equal(await page.locator("script, img[src=x]").count(), 0);
  assert.deepEqual([await page.evaluate(() => window.ran), problems], [undefined, []]);
});
