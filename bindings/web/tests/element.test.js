import assert from "node:assert/strict";
import { after, test } from "node:test";
import { command, example, inkOf, launch, MARKUP, serve, visit } from "./support.js";

const browser = await launch();
after(() => browser.close());

/** The package is on another server than the page, as it is when a CDN has it. */
async function site(t, body) {
  const library = await serve();
  const html = `<!doctype html><link rel="icon" href="data:,"><script type="module" src="${library.url}element.js"></script>${body}`;
  const files = {
    "box.plt": "IN;SP1;PU0,0;RA4000,2000;",
    "job.pcl": "\x1bEone\f\x1b*c600a600b0P\fthree\x1b*b9Wcut",
    "a.pdf": "%PDF-1.7\n",
  };
  const own = await serve({ "index.html": html, ...files });
  const page = await visit(t, browser, [library.url, own.url]);
  await page.goto(own.url);
  return { page, own, library };
}

test("the element shows a plot, zooms and pans", async (t) => {
  const { page } = await site(t, '<replot-view src="box.plt" alt="A box" style="width: 600px"></replot-view>');
  await page.getByRole("toolbar").waitFor();
  const canvas = page.getByRole("img", { name: "A box" });
  const whole = await inkOf(canvas);
  assert.ok(Math.abs((whole.right - whole.left) / (whole.bottom - whole.top) - 2) < 0.02);
  await page.getByRole("button", { name: "Zoom out" }).click();
  const small = await inkOf(canvas);
  assert.ok(Math.abs(whole.count / small.count - 1.5 ** 2) < 0.1);
  await canvas.press("ArrowLeft");
  assert.equal((await inkOf(canvas)).left, small.left + 60);
});

test("it turns pages, tells warnings and reasons as text, and loads only near the screen", async (t) => {
  const far = '<div style="height: 5000px"></div><replot-view id="far" src="box.plt"></replot-view>';
  const { page, own } = await site(t, `<replot-view id="near" src="job.pcl" page="2"></replot-view>${far}`);
  const near = page.locator("#near");
  await near.getByText("2 / 3").waitFor();
  assert.ok((await inkOf(near.locator("canvas"))).count > 5000);
  await near.getByRole("button", { name: "Next page" }).click();
  await near.getByText("3 / 3").waitFor();
  await near.getByText("1 warning").waitFor();
  for (const [src, reason] of [
    ["a.pdf", "this is"],
    [MARKUP, `${MARKUP}: the server answers 404`],
  ]) {
    await near.evaluate((view, src) => (view.src = src), src);
    await near.getByText(reason).waitFor();
  }
  assert.equal(await near.locator("img").count(), 0);
  assert.ok(!own.asked.includes("GET box.plt"));
  await page.locator("#far").scrollIntoViewIfNeeded();
  await page.locator("#far").getByRole("toolbar").waitFor();
});

test("convert works in a page, and fetches the fonts that it needs", async (t) => {
  const { page, library } = await site(t, "");
  const input = example("statement.pcl");
  const svg = await page.evaluate(
    async ([url, bytes]) => {
      const { convert } = await import(`${url}index.js`);
      return new TextDecoder().decode(await convert(new Uint8Array(bytes), { format: "svg", pages: 1 }));
    },
    [library.url, [...input]],
  );
  assert.ok(command(["-", "-o", "-", "--format", "svg", "--pages", "1"], { input }).equals(Buffer.from(svg)));
  const fonts = library.asked.filter((request) => request.includes("fonts/"));
  assert.ok(fonts.length > 0 && fonts.length < 8, fonts.join());
});
