// Compiles the library to WebAssembly, and leaves it with its glue in build/.
//
// REPLOT_PROFILE names another cargo profile than `web`, such as the quicker `web-quick`.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const TARGET = "wasm32-unknown-unknown";
const root = fileURLToPath(new URL("../../..", import.meta.url));
const build = fileURLToPath(new URL("../build", import.meta.url));
const profile = process.env.REPLOT_PROFILE ?? "web";

/** @typedef {{ env: NodeJS.ProcessEnv, flags: string[] }} Toolchain */

/** @param {string} reason @returns {never} */
function stop(reason) {
  console.error(`cannot build: ${reason}`);
  process.exit(1);
}

/**
 * What a program prints, or nothing if it is missing or fails.
 * @param {string} program @param {string[]} words @returns {string | undefined}
 */
function ask(program, words) {
  try {
    return execFileSync(program, words, { cwd: root, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).trim();
  } catch {
    return undefined;
  }
}

/** @param {string[]} words @param {NodeJS.ProcessEnv} env @returns {void} */
function cargo(words, env = {}) {
  try {
    execFileSync("cargo", words, { cwd: root, env: { ...process.env, ...env }, stdio: "inherit" });
  } catch {
    stop(`cargo ${words[0] ?? ""} failed`);
  }
}

/**
 * Where rustup has no standard library for WebAssembly, Debian's compiler builds one from source.
 * @returns {Toolchain}
 */
function debianToolchain() {
  const advice = `run \`rustup target add ${TARGET}\``;
  if (!existsSync("/etc/debian_version")) stop(`Rust's target ${TARGET} is missing; ${advice}`);
  const linker = join(ask("rustc", ["--print", "target-libdir"]) ?? "", "../bin/rust-lld");
  if (!existsSync(linker)) stop(`the linker rust-lld is missing from Rust's toolchain; install Rust with rustup`);
  const debian =
    ask(join(root, ".ci/unpack-rustc-web"), []) ??
    stop(`Debian's rustc-web, cargo-web and rust-web-src cannot be had; ${advice}`);
  const machine = ask("gcc", ["-dumpmachine"]) ?? stop("gcc is missing");
  const env = {
    PATH: `${debian}/usr/bin${delimiter}${process.env.PATH ?? ""}`,
    LD_LIBRARY_PATH: `${debian}/usr/lib:${debian}/usr/lib/${machine}`,
    RUSTC_BOOTSTRAP: "1",
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: linker,
  };
  // The default features would compile a reader of backtraces, which WebAssembly cannot use.
  return { env, flags: ["-Zbuild-std=std,panic_abort", "-Zbuild-std-features="] };
}

const metadata = ask("cargo", ["metadata", "--format-version=1", "--no-deps"]);
if (metadata === undefined) stop("cargo is missing; install Rust with rustup");
const { target_directory: target } = /** @type {{ target_directory: string }} */ (JSON.parse(metadata));
const hasTarget = existsSync(ask("rustc", ["--print", "target-libdir", "--target", TARGET]) ?? "");
const { env, flags } = hasTarget ? { env: {}, flags: [] } : debianToolchain();

const common = ["--locked", "--package", "replot-web", "--target", TARGET, "--target-dir", join(target, "wasm")];
cargo(["build", ...common, "--profile", profile, ...flags], env);
rmSync(build, { recursive: true, force: true });
mkdirSync(build);
const module = join(target, "wasm", TARGET, profile, "replot_web.wasm");
cargo(["run", "--locked", "--package", "replot-bindgen", "--", module, build]);

// The glue holds one instance. As the body of a function it makes any number, each of which can be
// dropped whole. Hiding FinalizationRegistry keeps the collector from calling one that has failed.
const glue = readFileSync(join(build, "replot.js"), "utf8");
writeFileSync(
  join(build, "glue.js"),
  `export default function (builtInFont, FinalizationRegistry) {\n${glue}\nreturn wasm_bindgen;\n}\n`,
);
writeFileSync(
  join(build, "glue.d.ts"),
  `${readFileSync(join(build, "replot.d.ts"), "utf8")}
export type Api = typeof wasm_bindgen;
export default function (builtInFont: (name: string) => Uint8Array): Api;
`,
);
rmSync(join(build, "replot.d.ts"));
