// The package as a user gets it: packed, and installed in another folder.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { command, example, PACKAGE, temporaryFolder } from "./support.js";

const folder = temporaryFolder();
const npm = (...words) => execFileSync("npm", [...words, "--silent"], { cwd: folder, encoding: "utf8" }).trim();
writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
npm("install", "--offline", `./${npm("pack", PACKAGE)}`);
writeFileSync(join(folder, "user.js"), 'export * from "replot-hpgl"; import "replot-hpgl/element";');
const { convert, convertAll, diff, dump, info, ReplotError } = await import(pathToFileURL(join(folder, "user.js")));

const BEND = "IN;SP1;PU0,0;PD400,0,400,400;";

for (const [name, options, flags] of [
  ["flange.plt", { format: "svg" }, "--format svg"],
  ["analyzer.plt", { format: "svg", theme: "auto", min_width: 0.5 }, "--format svg --theme auto --min-width 0.5"],
  ["statement.pcl", { format: "svg", pages: 1 }, "--format svg --pages 1"],
  ["statement.pcl", { pdfa: true, set: { paper: "A4" } }, "--pdfa --set paper=A4"],
  ["flange.plt", { paper: "A4", fit: true }, "--paper A4 --fit"],
  ["analyzer.plt", { format: "svg", sheet: "A1" }, "--format svg --sheet A1"],
  ["flange.plt", { format: "dxf" }, "--format dxf"],
  ["flange.plt", { format: "png", width: 300 }, "--format png --width 300"],
]) {
  test(`${name} ${flags} gives the command's bytes`, async () => {
    const expected = command(["-", "-o", "-", ...flags.split(" ")], { input: example(name) });
    assert.ok(expected.length > 0 && expected.equals(await convert(example(name), options)));
  });
}

test("info, dump and diff give the command's answers", async () => {
  const input = example("statement.pcl");
  const printed = JSON.parse(command(["info", "-", "--json"], { input }));
  assert.deepEqual({ ...(await info(new Blob([input]))), path: "-", error: null }, printed);
  assert.equal(await dump(input), command(["dump", "-"], { input }).toString());

  const changed = BEND.replace("400,0", "400,40");
  writeFileSync(join(folder, "a.plt"), BEND);
  const report = JSON.parse(command(["diff", "a.plt", "-", "--json", "-o", "o.svg"], { input: changed, cwd: folder }));
  const found = await diff(BEND, changed, { overlay: "svg" });
  assert.deepEqual([found.same, found.count, found.differences], [false, 1, report.differences]);
  assert.ok(readFileSync(join(folder, "o.svg")).equals(found.overlay[0]));
  assert.ok((await diff(BEND, changed, { tolerance: 1.1 })).same);
});

test("warnings are told, and preloaded files are held", async () => {
  const warnings = [];
  await convert(`${BEND}ZZ5;`, { onWarning: (warning) => warnings.push([warning.kind, warning.offset]) });
  assert.deepEqual(warnings, [["unknown", BEND.length]]);
  const preload = ["\x1b&f7y0XLETTERHEAD\x1b&f1x10X"];
  assert.deepEqual((await info("\x1bE\x1b&f7y2X\f", { preload })).first_labels, ["LETTERHEAD"]);
});

test("an error is an exception that leaves the module usable", async () => {
  const [expected, pages] = [await convert(BEND), "\x1bEone\ftwo\f"];
  for (const [call, message] of [
    [() => convert("%PDF-1.7\n"), /this is .*PDF/],
    [() => convert(BEND, { colour: "red" }), /convert has no option `colour`/],
    [() => convert(BEND, { scale: NaN }), /`scale` must be finite/],
    [() => convert(7), /an input is/],
    [() => convert(`${BEND}ZZ5;`, { strict: true }), /strict/],
    [() => convert(pages, { format: "svg" }), /2 files/],
    [() => convert(BEND, { format: "png", dpi: 1e5 }), /past the limit/],
    [() => info(`\x1bEa${"\f".repeat(2e6)}`), /past the limit/],
    // These pixels are within the raised limit, but not within the memory of WebAssembly.
    [() => convert(BEND, { format: "png", width: 40_000, raise_limits: 100 }), /memory|pixels/],
  ]) {
    await assert.rejects(call, (error) => error instanceof ReplotError && message.test(error.message));
    assert.deepEqual(await convert(BEND), expected);
  }
  assert.deepEqual(
    (await convertAll(pages, { format: "svg" })).map((output) => output.page),
    [1, 2],
  );
});

test("its types serve a user's TypeScript", () => {
  const source = `import { convert } from "replot-hpgl";
    import "replot-hpgl/element";
    export const svg: Uint8Array = await convert("IN;", { format: "svg" });
    export const src: string = document.createElement("replot-view").src;
    // @ts-expect-error
    await convert("IN;", { format: "gif" });`;
  writeFileSync(join(folder, "typed.ts"), source);
  const words = [
    join(PACKAGE, "node_modules/typescript/bin/tsc"),
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "typed.ts",
  ];
  assert.equal(execFileSync(process.execPath, words, { cwd: folder, encoding: "utf8" }), "");
});
