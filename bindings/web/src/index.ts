// The package's functions. They work in Node, in a page and in a worker.
import { bytesOf, type Call, instantiate, prepare, recover } from "./instance.js";
import { describe, ReplotError } from "./messages.js";
import type {
  ConvertOptions,
  Diff,
  DiffOptions,
  DumpOptions,
  Info,
  Output,
  ReadOptions,
  Source,
  Warning,
} from "./types.js";

export type * from "./types.js";
export { ReplotError };

type Files = Uint8Array<ArrayBuffer>[];

interface Report {
  warnings: Warning[];
  parts: Omit<Output, "data">[];
}

function warnOnConsole(warning: Warning): void {
  console.warn(`replot: warning: ${describe(warning)}`);
}

/** Gives the fields of an answer that has no error, and its files. */
async function run(
  name: string,
  options: ReadOptions,
  work: (call: Call) => ReturnType<Call["info"]>,
): Promise<[unknown, Files]> {
  const callIn = await prepare(name, options);
  for (;;) {
    try {
      const answer = work(callIn(await instantiate()));
      const { error, ...fields } = JSON.parse(answer.json) as { error?: string | null; warnings?: Warning[] };
      if (error) throw new ReplotError(error, fields.warnings);
      return [fields, answer.files as Files];
    } catch (error) {
      await recover(error);
    }
  }
}

/** As `convert`, with a file for each page of SVG, PNG or DXF, or for each part that `split` makes. */
export async function convertAll(source: Source, options: ConvertOptions = {}): Promise<Output[]> {
  // The command calls bytes without a name `stdin`.
  const { name = source instanceof File ? source.name : "stdin", onWarning = warnOnConsole, ...rest } = options;
  const input = await bytesOf(source);
  const [report, files] = (await run("convert", rest, (call) => call.convert(name, input))) as [Report, Files];
  for (const warning of report.warnings) onWarning(warning);
  return files.map((data, index) => ({ page: null, job: null, job_name: null, ...report.parts[index], data }));
}

/**
 * Converts a plot or a job to the bytes of one file, which is a PDF unless `format` says otherwise.
 *
 * It is an error if the result is several files: choose `pages`, or use `convertAll`.
 */
export async function convert(source: Source, options: ConvertOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  const [first, ...more] = await convertAll(source, options);
  if (first && more.length === 0) return first.data;
  throw new ReplotError(`this makes ${more.length + 1} files; choose one with \`pages\`, or use convertAll`);
}

/** Tells what a file is: its language, pages, pens, fonts, labels and warnings. */
export async function info(source: Source, options: ReadOptions = {}): Promise<Info> {
  const input = await bytesOf(source);
  return (await run("info", options, (call) => call.info(input)))[0] as Info;
}

/** Gives what is drawn as stable text, to keep as a golden file. */
export async function dump(source: Source, options: DumpOptions = {}): Promise<string> {
  const { onWarning = warnOnConsole, ...rest } = options;
  const input = await bytesOf(source);
  const [report, [text]] = (await run("dump", rest, (call) => call.dump(input))) as [Report, Files];
  for (const warning of report.warnings) onWarning(warning);
  return new TextDecoder().decode(text);
}

/** Compares what two plots, jobs or dumps draw. */
export async function diff(before: Source, after: Source, options: DiffOptions = {}): Promise<Diff> {
  const { onWarning = warnOnConsole, overlay: format, ...rest } = options;
  if (![undefined, "svg", "pdf"].includes(format)) throw new ReplotError('`overlay` is "svg" or "pdf"');
  const [first, second] = await Promise.all([bytesOf(before), bytesOf(after)]);
  const asked = { ...rest, overlay: format !== undefined };
  const [fields, overlay] = (await run("diff", asked, (call) => call.diff(first, second, format ?? "svg"))) as [
    Diff,
    Files,
  ];
  for (const warning of [...fields.before.warnings, ...fields.after.warnings]) onWarning(warning);
  return { ...fields, overlay };
}
