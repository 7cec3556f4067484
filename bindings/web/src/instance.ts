// Instances of the WebAssembly module, and the fonts that they ask for.
//
// WebAssembly cannot wait for a download. So an instance that lacks a font is dropped, the font is
// fetched, and the work begins anew in another. A fault leaves no trace for the same reason.
import { FONTS, WASM } from "../build/assets.js";
import glue, { type Api } from "../build/glue.js";
import { ReplotError, reasonOf } from "./messages.js";
import type { ReadOptions, Source } from "./types.js";

export type { Api };
export type Call = InstanceType<Api["Call"]>;

class MissingFont extends Error {}

let compiled: WebAssembly.Module | undefined;
const fonts = new Map<string, Uint8Array>();
const downloads = new Map<string, Promise<Uint8Array<ArrayBuffer>>>();

async function read(url: URL): Promise<Uint8Array<ArrayBuffer>> {
  // Unlike an import, this does not trouble a bundler for browsers.
  if (url.protocol === "file:" && "process" in globalThis) {
    return process.getBuiltinModule("node:fs/promises").readFile(url);
  }
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answers ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

/** Calls that run at once share a download, and one that failed is tried again by the next. */
async function download(url: URL): Promise<Uint8Array<ArrayBuffer>> {
  const pending = downloads.get(url.href) ?? read(url);
  downloads.set(url.href, pending);
  try {
    return await pending;
  } catch (cause) {
    throw new ReplotError(`cannot load ${url.href}: ${reasonOf(cause)}`, [], { cause });
  } finally {
    downloads.delete(url.href);
  }
}

export async function instantiate(): Promise<Api> {
  compiled ??= await WebAssembly.compile(await download(WASM()));
  const api = glue((name) => {
    const font = fonts.get(name);
    if (!font) throw new MissingFont(name);
    return font;
  });
  await api({ module_or_path: compiled });
  return api;
}

/** Returns if the work is worth beginning anew in another instance. Otherwise it throws the reason. */
export async function recover(error: unknown): Promise<void> {
  const font = error instanceof MissingFont ? FONTS[error.message] : undefined;
  if (font) {
    fonts.set(reasonOf(error), await download(font()));
  } else if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError) {
    throw new ReplotError("this needs more memory than there is, or met a bug in replot", [], { cause: error });
  } else {
    throw typeof error === "string" ? new ReplotError(error) : error;
  }
}

export async function bytesOf(source: Source): Promise<Uint8Array> {
  if (typeof source === "string") return new TextEncoder().encode(source);
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  if (source instanceof Blob) return new Uint8Array(await source.arrayBuffer());
  if (source instanceof ArrayBuffer) return new Uint8Array(source);
  throw new ReplotError("an input is a Uint8Array, an ArrayBuffer, a Blob or a string");
}

/** Reads the files among the options, and gives what makes a call of them in any instance. */
export async function prepare(
  name: string,
  options: ReadOptions & { pages?: number | string },
): Promise<(api: Api) => Call> {
  const { preload = [], fonts = [], set = {}, pages, ...rest } = options;
  const settings = Object.entries(set).map(([key, value]) => [key.toUpperCase(), String(value)] as const);
  const plain = { ...rest, set: Object.fromEntries(settings), pages: pages?.toString() };
  const json = JSON.stringify(plain, (key, value: unknown) => {
    // JSON would make it null, which stands for the default.
    if (typeof value === "number" && !Number.isFinite(value)) throw new ReplotError(`\`${key}\` must be finite`);
    return value;
  });
  const all = (sources: Source[]): Promise<Uint8Array[]> => Promise.all([sources].flat().map(bytesOf));
  const [held, own] = await Promise.all([all(preload), all(fonts)]);
  return (api) => new api.Call(name, json, held, own);
}
