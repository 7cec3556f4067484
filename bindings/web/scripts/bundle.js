// Makes dist/ of the sources and of what wasm.js left in build/.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const ROOT = "../..";
const EXAMPLES = ["flange.plt", "analyzer.plt", "statement.pcl"];

rmSync("dist", { recursive: true, force: true });
const inFonts = readdirSync(`${ROOT}/fonts`, { recursive: true, encoding: "utf8" })
  .map((path) => path.replaceAll("\\", "/"))
  .sort();
const fonts = inFonts.filter((path) => /\.(otf|ttf|bin)$/.test(path));
for (const font of fonts) cpSync(`${ROOT}/fonts/${font}`, `dist/fonts/${font}`);
for (const name of EXAMPLES) cpSync(`${ROOT}/examples/${name}`, `dist/examples/${name}`);
for (const name of ["index.html", "viewer.css", "icon.svg"]) cpSync(`src/viewer/${name}`, `dist/${name}`);
cpSync("build/DejaVuSans.ttf", "dist/fonts/DejaVuSans.ttf");
cpSync("build/replot_bg.wasm", "dist/replot.wasm");

// A user's bundler finds a file only where its name is spelled out in `new URL`.
/** @param {string} path @returns {string} */
const locator = (path) => `() => new URL("./${path}", import.meta.url)`;
const table = [...fonts, "DejaVuSans.ttf"].map((font) => `"${font}": ${locator(`fonts/${font}`)}`);
writeFileSync(
  "build/assets.js",
  `export const WASM = ${locator("replot.wasm")};\nexport const FONTS = {${table.join(",\n")}};\n`,
);
writeFileSync("build/assets.d.ts", "export const WASM: () => URL;\nexport const FONTS: Record<string, () => URL>;\n");

const { metafile } = await build({
  entryPoints: {
    index: "src/index.ts",
    element: "src/element.ts",
    worker: "src/worker.ts",
    viewer: "src/viewer/main.ts",
  },
  outdir: "dist",
  bundle: true,
  format: "esm",
  target: "es2022",
  minify: true,
  metafile: true,
  loader: { ".css": "text" },
});
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--project", "tsconfig.types.json"], {
  stdio: "inherit",
});

const packages = new Set(Object.keys(metafile.inputs).flatMap((path) => /^node_modules\/[^/]+/.exec(path) ?? []));
const licenses = [
  `${ROOT}/LICENSE-MIT`,
  `${ROOT}/LICENSE-APACHE`,
  `${ROOT}/src/write/pdf/icc/LICENSE`,
  ...inFonts.filter((path) => path.includes("LICENSE")).map((path) => `${ROOT}/fonts/${path}`),
  ...[...packages].sort().map((folder) => `${folder}/LICENSE`),
];
const texts = licenses.map(
  (path) => `==== ${path.replace(/^(\.\.\/\.\.|node_modules)\//, "")}\n\n${readFileSync(path, "utf8")}`,
);
writeFileSync("dist/LICENSES.txt", texts.join("\n"));
