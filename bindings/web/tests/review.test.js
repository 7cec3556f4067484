// The page that `replot --index` writes, opened from the disk.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { command, launch, MARKUP, temporaryFolder, visit } from "./support.js";

const browser = await launch();
after(() => browser.close());

const BOX = "IN;SP1;PU0,0;EA4000,20;";
const folder = temporaryFolder();
const files = { [`${MARKUP} #1%.plt`]: BOX, "y-odd.plt": `${BOX}ZZ5;`, "z-foreign.plt": "%PDF-1.7\n" };
for (let number = 100; number < 410; number++) files[`sheet-${number}.plt`] = BOX;
mkdirSync(join(folder, "old"));
for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, "old", name), text);
command(["old", "-o", "new", "--format", "svg", "--index", "look/my review.html"], { cwd: folder });

async function review(t, options) {
  const page = await visit(t, browser, [pathToFileURL(folder).href], options);
  await page.goto(pathToFileURL(join(folder, "look/my review.html")).href);
  return { page, names: () => page.locator("main:visible b").allTextContents() };
}

test("it reads with scripts off: failures first, then warnings, on several pages", async (t) => {
  const { page, names } = await review(t, { javaScriptEnabled: false });
  assert.deepEqual((await names()).slice(0, 3), ["old/z-foreign.plt", "old/y-odd.plt", `old/${MARKUP} #1%.plt`]);
  assert.match(await page.locator("li.failed").textContent(), /this is .*PDF/);
  assert.match(await page.locator("li.doubtful").textContent(), /HP-GL\/1 · 110 × 11 mm · 1 page.*ZZ/);
  assert.ok(await page.locator("#filter").isHidden());
  await page.getByRole("link", { name: "Next" }).first().click();
  assert.equal((await names()).length, 13);
  await page.getByRole("link", { name: "sheet-409" }).click();
  assert.ok(page.url().endsWith("/new/sheet-409.plt.svg"));
});

test("it is filtered and searched across its pages, and markup stays text", async (t) => {
  const { page, names } = await review(t);
  const written = await page.locator("#all li.doubtful").innerHTML();
  await page.selectOption("#kind", "unknown");
  await page.getByText("1 of 313").waitFor();
  const bare = (html) => html.replace(/<img.*?>/, "<img>");
  assert.equal(bare(await page.locator("#found li.doubtful").innerHTML()), bare(written));
  await page.selectOption("#kind", "");
  await page.fill("#name", "SHEET-40");
  await page.getByText("10 of 313").waitFor();
  await page.fill("#name", "onerror");
  await page.getByText("1 of 313").waitFor();
  assert.deepEqual(await names(), [`old/${MARKUP} #1%.plt`]);
  for (const main of ["#all", "#found"]) {
    const width = page
      .locator(`${main} img`)
      .first()
      .evaluate((img) => ((img.loading = "eager"), img.decode().then(() => img.naturalWidth)));
    assert.equal(await width, 360);
  }
  assert.equal(await page.evaluate(() => window.ran), undefined);
  assert.match(readFileSync(new URL(await page.locator("#found a").evaluate((a) => a.href)), "utf8"), /^<svg/);
});
