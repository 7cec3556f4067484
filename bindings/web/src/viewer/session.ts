// What is open: its pages as they are read, and which of them shows.
import { releaseProxy } from "comlink";
import { Engine, type RemoteDocument } from "../engine.js";
import { counted, reasonOf } from "../messages.js";
import type { Point, Stage } from "../stage.js";
import type { ConvertOptions } from "../types.js";
import type { Inputs, PageFacts, Reading } from "../worker.js";
import { setTask } from "./work.js";

/** Where a point of the drawing is on the stage's paper. */
export function onPaper({ toPaper: [a, b, c, d, e, f], height }: PageFacts, [x, y]: Point): Point {
  return [a * x + c * y + e, height - (b * x + d * y + f)];
}

const NOTHING: Reading = { pages: [], isDone: true, language: null, warnings: [], comparison: null };

export class Session {
  pages: PageFacts[] = [];
  index = 0;
  opened: RemoteDocument | undefined;
  onReading?: (reading: Reading) => void;
  onTurn?: () => void;

  #engine = new Engine();
  #reading = new AbortController();
  /** The page that the stage has, which may be of an earlier reading. */
  #shown: PageFacts | undefined;
  readonly #stage: Stage;

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  /** Drops the document, and whatever the worker is still doing for it. */
  close(): void {
    this.#reading.abort();
    this.#engine.stop();
    [this.#engine, this.opened, this.#shown, this.pages, this.index] = [new Engine(), undefined, undefined, [], 0];
    this.#stage.show(undefined);
    setTask("reading", undefined);
  }

  /** If the same inputs are open with other options, the page and the view stay. */
  async read(inputs: Inputs, options: ConvertOptions): Promise<void> {
    this.#reading.abort();
    const { signal } = (this.#reading = new AbortController());
    const [verb, pages] = [inputs.length > 1 ? "Comparing" : "Reading", [] as PageFacts[]];
    let last = NOTHING;
    const cancel = (): void => {
      if (pages.length === 0) this.close();
      this.#reading.abort();
      setTask("reading", undefined);
      const error =
        pages.length > 0 ? `reading was cancelled after ${counted(pages.length, "page")}` : "reading was cancelled";
      this.onReading?.({ ...last, pages: [], isDone: true, error });
    };
    setTask("reading", { words: `${verb}…`, cancel });
    try {
      const opened = await this.#engine.open(inputs, options);
      do {
        const reading = await opened.read();
        signal.throwIfAborted();
        last = reading;
        pages.push(...last.pages);
        if (this.opened !== opened && (this.index < pages.length || last.isDone)) this.#adopt(opened, pages);
        setTask("reading", { words: `${verb} page ${pages.length + 1}…`, progress: pages.at(-1)?.progress, cancel });
        this.onReading?.(last);
      } while (!last.isDone);
    } catch (error) {
      if (!signal.aborted) this.onReading?.({ ...last, pages: [], isDone: true, error: reasonOf(error) });
    }
    if (!signal.aborted) setTask("reading", undefined);
  }

  turnTo(index: number): void {
    if (index !== this.index && index in this.pages) this.#show(index);
  }

  #adopt(opened: RemoteDocument, pages: PageFacts[]): void {
    this.opened?.[releaseProxy]();
    [this.opened, this.pages] = [opened, pages];
    const [index, old] = [Math.max(Math.min(this.index, pages.length - 1), 0), this.#shown];
    const page = pages[index];
    // A plot's paper follows its ink, so the paper moves when a pen is switched off.
    if (page && old?.toPaper.slice(0, 4).every((value, at) => value === page.toPaper[at])) {
      const [from, to] = [onPaper(old, [0, 0]), onPaper(page, [0, 0])];
      this.#show(index, [to[0] - from[0], to[1] - from[1]]);
    } else {
      this.#stage.show(undefined);
      this.#show(index);
    }
  }

  #show(index: number, shift?: Point): void {
    const [page, opened] = [this.pages[index], this.opened];
    [this.index, this.#shown] = [index, page];
    this.#stage.show(page && opened && { ...page, draw: (view) => opened.draw(index, view) }, shift);
    this.onTurn?.();
  }
}
