// What the tests and the benchmark share: the command, a server for dist/, and a browser.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { delimiter, extname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const PACKAGE = fileURLToPath(new URL("..", import.meta.url));
const ROOT = resolve(PACKAGE, "../..");
const REPLOT = process.env.REPLOT ?? resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "debug/replot");

/** A name and a label that would run if they were taken for markup. */
export const MARKUP = `<img src=x onerror="window.ran=1">`;

/** @param {string} name */
export const example = (name) => readFileSync(join(ROOT, "examples", name));

/** @param {string[]} words @param {{ input?: string | Buffer, cwd?: string }} options */
export function command(words, options = {}) {
  const ran = spawnSync(REPLOT, words, { maxBuffer: 1 << 28, ...options });
  if (ran.error) throw new Error(`run \`cargo build\` first, or name the program in REPLOT: ${ran.error.message}`);
  return ran.stdout;
}

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "replot-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  return folder;
}

/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/**
 * Serves dist/ and some more files, as a plain server would.
 * @param {Record<string, string | Buffer>} more
 */
export async function serve(more = {}) {
  /** @type {string[]} */
  const asked = [];
  const server = createServer((request, response) => {
    const name = new URL(request.url ?? "", "http://localhost").pathname.slice(1) || "index.html";
    const path = join(PACKAGE, "dist", name);
    const body = more[name] ?? (existsSync(path) ? readFileSync(path) : undefined);
    asked.push(`${request.method} ${name}`);
    const headers = {
      "content-type": TYPES[extname(name)] ?? "application/octet-stream",
      "access-control-allow-origin": "*",
    };
    response.writeHead(body === undefined ? 404 : 200, headers).end(body);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", () => listening(undefined)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.unref().address());
  return { url: `http://127.0.0.1:${port}/`, asked };
}

export function launch() {
  const found = (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
  const executablePath = process.env.CHROMIUM ?? found;
  if (!executablePath) throw new Error("chromium is missing; install it, or name it in CHROMIUM");
  return chromium.launch({ executablePath });
}

/**
 * Opens a page for a test, which then fails if a script threw or anything was asked of another place.
 * @param {import("node:test").TestContext} test @param {import("playwright-core").Browser} browser
 * @param {string[]} places @param {import("playwright-core").BrowserContextOptions} options
 */
export async function visit(test, browser, places, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1100, height: 700 }, ...options });
  /** @type {string[]} */
  const faults = [];
  context.setDefaultTimeout(30_000);
  context.on("weberror", (error) => faults.push(error.error().message));
  context.on("console", (message) => message.text().includes("Content Security") && faults.push(message.text()));
  context.on("request", (request) => {
    if (![...places, "blob:", "data:"].some((place) => request.url().startsWith(place))) faults.push(request.url());
  });
  test.after(async () => {
    await context.close();
    if (faults.length > 0) throw new Error(faults.join("\n"));
  });
  return context.newPage();
}

/**
 * Once a canvas is drawn: how many of its pixels have about this colour, and their bounds on the screen.
 * @param {import("playwright-core").Locator} canvas @param {number[]} color
 */
export async function inkOf(canvas, color = [0, 0, 0]) {
  await canvas.and(canvas.page().locator('[aria-busy="false"]')).waitFor();
  return canvas.evaluate((/** @type {HTMLCanvasElement} */ canvas, color) => {
    const data = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data ?? [];
    const { x, y } = canvas.getBoundingClientRect();
    let [count, left, top, right, bottom] = [0, Infinity, Infinity, 0, 0];
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 3] !== 255 || color.some((level, part) => Math.abs((data[at + part] ?? 0) - level) > 40)) continue;
      const [column, row] = [x + ((at / 4) % canvas.width), y + Math.floor(at / 4 / canvas.width)];
      [left, top] = [Math.min(left, column), Math.min(top, row)];
      [count, right, bottom] = [count + 1, Math.max(right, column + 1), Math.max(bottom, row + 1)];
    }
    return { count, left, top, right, bottom };
  }, color);
}
