import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { command, example, inkOf, launch, MARKUP, serve, visit } from "./support.js";

const browser = await launch();
after(() => browser.close());

/** A black box of 100 by 50 mm, and a red one of 20 by 20 mm to its right. */
const BOXES = "BP;IN;SP1;PU0,0;RA4000,2000;SP2;PU4400,0;RA5200,800;";
const RED = [255, 0, 0];

async function viewer(t, files = {}, options = {}) {
  const server = await serve();
  const page = await visit(t, browser, [server.url], options);
  t.after(() => assert.ok(server.asked.every((request) => request.startsWith("GET "))));
  await page.goto(server.url);
  const open = (files) =>
    page.setInputFiles(
      "#files",
      Object.entries(files).map(([name, text]) => ({ name, mimeType: "", buffer: Buffer.from(text) })),
    );
  if (Object.keys(files).length > 0) await open(files);
  const says = (id, text) => page.locator(id, { hasText: text }).waitFor();
  return { page, server, open, says, stage: page.locator("#stage") };
}

function near(actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected}`);
}

test("an empty viewer offers an example, and a plot waits for no font", async (t) => {
  const { page, server, stage, says } = await viewer(t);
  await page.getByRole("button", { name: "a drawing" }).click();
  await says("#facts", "HP-GL");
  assert.ok((await inkOf(stage)).count > 1000);
  assert.deepEqual(
    server.asked.filter((request) => request.includes("fonts/")),
    [],
  );
});

test("keys, the wheel and the mouse pan and zoom, and an edge stays sharp", async (t) => {
  const { page, stage } = await viewer(t, { "a.plt": BOXES });
  const whole = await inkOf(stage, RED);
  await page.keyboard.press("-");
  const small = await inkOf(stage, RED);
  near((whole.right - whole.left) / (small.right - small.left), 1.5, 0.05);
  await page.keyboard.press("ArrowRight");
  near((await inkOf(stage, RED)).left, small.left - 60, 1);
  await page.mouse.move(300, 300);
  await page.mouse.down();
  await page.mouse.move(320, 270);
  await page.mouse.up();
  near((await inkOf(stage, RED)).top, small.top - 30, 1);

  await page.keyboard.press("0");
  assert.deepEqual(await inkOf(stage, RED), whole);
  await page.mouse.move(whole.left, whole.top + 40);
  await page.mouse.wheel(0, -2500);
  await page.waitForFunction(() => Number.parseInt(document.getElementById("zoom").textContent) > 2000);
  // A picture that was only enlarged would have a band of pink some 30 pixels wide.
  const [red, white] = [await inkOf(stage, RED), await inkOf(stage, [255, 255, 255])];
  near(red.left, white.right, 1);
});

test("two fingers zoom on a phone", async (t) => {
  const phone = { viewport: { width: 390, height: 700 }, hasTouch: true, isMobile: true };
  const { page, stage } = await viewer(t, { "a.plt": BOXES }, phone);
  const before = await inkOf(stage);
  const devtools = await page.context().newCDPSession(page);
  const touch = (type, ...xs) =>
    devtools.send("Input.dispatchTouchEvent", { type, touchPoints: xs.map((x) => ({ x, y: 350 })) });
  await touch("touchStart", 150, 200);
  await touch("touchMove", 125, 225);
  await touch("touchEnd");
  const zoomed = await inkOf(stage);
  near((zoomed.bottom - zoomed.top) / (before.bottom - before.top), 2, 0.05);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
});

test("it measures with the mouse and with keys", async (t) => {
  const { page, stage } = await viewer(t, { "a.plt": BOXES });
  const box = await inkOf(stage);
  const distance = async () => Number.parseFloat(await page.textContent("#distance"));
  await page.keyboard.press("m");
  await page.mouse.click(box.left, box.top);
  await page.mouse.click(box.right, box.bottom);
  near(await distance(), Math.hypot(100, 50), 0.5);
  await page.selectOption("#unit", "in");
  near(await distance(), Math.hypot(100, 50) / 25.4, 0.02);

  await stage.focus();
  for (const key of ["Enter", "ArrowLeft", "ArrowLeft", "Enter"]) await page.keyboard.press(key);
  near(await distance(), (120 / (box.right - box.left)) * (100 / 25.4), 0.01);
});

test("pens are switched off and recoloured in place, and what is saved is what shows", async (t) => {
  const { page, stage, says } = await viewer(t, { "a.plt": BOXES });
  const red = await inkOf(stage, RED);
  await page.getByLabel("Pen 1", { exact: true }).uncheck();
  await says("#facts", "30 × 30 mm");
  assert.equal((await inkOf(stage)).count, 0);
  near((await inkOf(stage, RED)).left, red.left, 1);
  await page.getByLabel("Pen 1", { exact: true }).check();
  await page.getByLabel("Colour of pen 2").fill("#0000ff");
  await page.click("#rotate");
  await says("#facts", "60 × 140 mm");
  const [black, blue] = [await inkOf(stage), await inkOf(stage, [0, 0, 255])];
  assert.ok(blue.count > 0 && blue.top > black.bottom);

  await page.click("#save");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "SVG" }).click(),
  ]);
  assert.match(readFileSync(await download.path(), "utf8"), /height="140mm"[^]*#(0000ff|00f)/);
});

test("every format is saved as the command writes it", async (t) => {
  const { page, stage } = await viewer(t, { stdin: example("flange.plt") });
  await inkOf(stage);
  for (const choice of ["pdf", "pdfa", "svg", "png", "dxf"]) {
    await page.keyboard.press("s");
    const [download] = await Promise.all([page.waitForEvent("download"), page.click(`[value=${choice}]`)]);
    const flags = choice === "pdfa" ? ["--pdfa"] : ["--format", choice];
    assert.equal(download.suggestedFilename(), `stdin.${choice.slice(0, 3)}`);
    assert.ok(
      command(["-", "-o", "-", ...flags], { input: example("flange.plt") }).equals(readFileSync(await download.path())),
      choice,
    );
  }
});

test("a job is paged through and searched", async (t) => {
  const job = "\x1bEFirst page\f\r\x1b(s1p4101TA needle here\f\rNothing\f\rNEEDLE and needle\f";
  const { page, stage, says } = await viewer(t, { "a.pcl": job });
  await says("#facts", "4 pages");
  await page.keyboard.press("PageDown");
  assert.equal(await page.inputValue("#page"), "2");
  await page.keyboard.press("PageUp");
  await page.keyboard.press("/");
  await page.keyboard.insertText("needle");
  await says("#hits", "1 of 3");
  assert.equal(await page.inputValue("#page"), "2");
  await page.keyboard.press("Enter");
  await says("#hits", "2 of 3");
  assert.equal(await page.inputValue("#page"), "4");
  const [current, other] = [await inkOf(stage, [255, 197, 143]), await inkOf(stage, [255, 238, 153])];
  assert.ok(current.count > 100 && other.count > 100);
  await page.fill("#query", "thread");
  await says("#hits", "no match");
});

test("a foreign file gets its reason, a damaged one its warnings, and markup stays text", async (t) => {
  const { page, stage, open, says } = await viewer(t, { "a.plt": "%PDF-1.7\n" });
  await says("#reason", /this is .*PDF/);
  await open({ [MARKUP]: `IN;SP1;PU0,0;LB${MARKUP}\x03RA400,400;PD10,` + "\x1b*b99Wcut" });
  await says("#warning-count", /\d warning/);
  assert.ok(await page.isVisible("#first-warning"));
  assert.ok((await inkOf(stage)).count > 0);
  assert.equal(await page.textContent("#name"), MARKUP);
  assert.equal(await page.evaluate(() => window.ran ?? document.querySelector('img[src="x"]')), null);
});

test("two dropped files show their differences", async (t) => {
  const { page, stage, says } = await viewer(t);
  const dataTransfer = await page.evaluateHandle(
    (plots) => {
      const dropped = new DataTransfer();
      plots.forEach((plot, index) => dropped.items.add(new File([plot], `${index}.plt`)));
      return dropped;
    },
    [BOXES, `${BOXES}PU0,2400;PD4000,2400;`],
  );
  await page.dispatchEvent("#desk", "drop", { dataTransfer });
  await says("#verdict", "1 difference");
  await says("#differences", "a line was added");
  assert.ok((await inkOf(stage, [0, 114, 178])).count > 100);
  await page.selectOption("#choice", "0.plt");
  await says("#facts", "HP-GL/2");
  assert.ok((await inkOf(stage, RED)).count > 100);
});

test("the first page shows while the rest is read, and reading can be cancelled", async (t) => {
  const { page, stage, open, says } = await viewer(t);
  // The second page's font never arrives, so the reading cannot end.
  await page.context().route("**/*Italic*", () => {});
  await open({ "b.pcl": "\x1bE\x1b*c300a300b0P\f\x1b(s1Ssecond\f" });
  await says("#task", "page 2");
  assert.ok((await inkOf(stage)).count > 100);
  await page.click("#cancel");
  await says("#first-warning", "cancelled after 1 page");
  await open({ "a.plt": BOXES });
  await says("#facts", "140 × 60 mm");
});
