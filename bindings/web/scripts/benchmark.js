// benchmark.js FILE...
// Opens each file in the viewer in headless Chromium, and prints how long the user
// waits, how smooth panning is, and what is downloaded.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { launch, PACKAGE, serve } from "../tests/support.js";

const PAN_FRAMES = 180;
const paths = process.argv.slice(2);
if (paths.length === 0) throw new Error("usage: npm run benchmark -- FILE...");

/**
 * Runs in the page: drags the drawing round a circle, a step for each frame.
 * @param {number} frames @returns {Promise<number[]>} the milliseconds between frames
 */
async function pan(frames) {
  /** @param {string} type @param {number} step @returns {void} */
  const mouse = (type, step) => {
    const place = { clientX: 500 + 150 * Math.cos(step / 15), clientY: 400 + 150 * Math.sin(step / 15) };
    document.getElementById("stage")?.dispatchEvent(new MouseEvent(type, { ...place, bubbles: true, view: window }));
  };
  /** @type {number[]} */
  const times = [];
  mouse("mousedown", 0);
  for (let step = 0; step <= frames; step++) {
    mouse("mousemove", step);
    times.push(await new Promise(requestAnimationFrame));
  }
  mouse("mouseup", frames);
  return times.slice(1).map((time, index) => time - (times[index] ?? 0));
}

const browser = await launch();
for (const path of paths) {
  const [server, page] = [await serve(), await browser.newPage({ viewport: { width: 1400, height: 900 } })];
  page.setDefaultTimeout(300_000);
  await page.goto(server.url);
  /** @returns {Promise<unknown>} */
  const drawn = () =>
    page.waitForFunction(() => document.querySelector('[data-state="shown"] #stage[aria-busy="false"]'));
  let start = performance.now();
  /** @returns {string} */
  const seconds = () => `${((performance.now() - start) / 1000).toFixed(2)} s`;

  await page.setInputFiles("#files", path);
  await drawn();
  console.log(
    `${path}\n  first page drawn: ${seconds()}, with ${(await page.textContent("#page-count"))?.slice(2)} read`,
  );
  await page.waitForFunction(() => document.getElementById("work")?.hidden);
  console.log(`  all read: ${seconds()}; ${await page.textContent("#facts")}`);

  start = performance.now();
  for (let step = 0; step < 4; step++) await page.keyboard.press("+");
  await drawn();
  console.log(`  sharp after zooming in 5 times: ${seconds()}`);
  const frames = (await page.evaluate(pan, PAN_FRAMES)).sort((a, b) => a - b);
  const [median, slow] = [0.5, 0.95].map((share) => frames[Math.floor(share * frames.length)]?.toFixed(1));
  console.log(`  frames while panning: median ${median} ms, 95th percentile ${slow} ms`);

  const files = [...new Set(server.asked)].map((request) => readFileSync(join(PACKAGE, "dist", request.slice(4))));
  const [plain, packed] = [files, files.map((file) => gzipSync(file))].map((all) =>
    (Buffer.concat(all).length / 1e6).toFixed(2),
  );
  console.log(`  downloaded: ${files.length} files, ${plain} MB, or ${packed} MB gzipped`);
  await page.close();
}
await browser.close();
