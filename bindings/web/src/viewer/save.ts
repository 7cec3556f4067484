// Converts in a worker of its own, so that the page still draws and cancelling costs nothing.
import { element } from "../dom.js";
import { Engine } from "../engine.js";
import { describe, reasonOf } from "../messages.js";
import type { ConvertOptions, Format } from "../types.js";
import { addWarnings } from "./warnings.js";
import { setTask } from "./work.js";

export type Files = [File] | [File, File];

/** In milliseconds. A browser may ask the user before it reads the file. */
const KEPT_FOR = 600_000;

let engine: Engine | undefined;

function end(): void {
  engine?.stop();
  setTask("saving", undefined);
}

/** `choice` is a format or `pdfa`. `page` is the one that shows, if there are several. */
export async function save(files: Files, options: ConvertOptions, choice: string, page?: number): Promise<void> {
  const format = (choice === "pdfa" ? "pdf" : choice) as Format;
  const pages = format === "pdf" ? undefined : page;
  const stem = files[0].name.replace(/\.gz$/i, "").replace(/(.)\.[a-z]\w*$/i, "$1");
  const name = `${stem}${files.length > 1 ? "-differences" : pages ? `-${pages}` : ""}.${format}`;
  end();
  setTask("saving", { words: `Making ${name}…`, cancel: end });
  try {
    const { file, warnings } = await (engine = new Engine()).save(files, {
      ...options,
      format,
      pages,
      pdfa: choice === "pdfa",
    });
    if (files.length === 1) addWarnings(warnings.map(describe));
    const href = URL.createObjectURL(file);
    element("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEPT_FOR);
  } catch (error) {
    addWarnings([`${name} was not saved: ${reasonOf(error)}`]);
  }
  end();
}
