// The worker that reads, draws, searches and converts for the viewer and for the element.
import { expose, proxy, transfer } from "comlink";
import { convert, diff } from "./index.js";
import { type Api, bytesOf, instantiate, prepare, recover } from "./instance.js";
import { reasonOf } from "./messages.js";
import type { ConvertOptions, Diff, Warning } from "./types.js";

type Native = ReturnType<Api["Document"]["open"]>;

/** One input, or two to be compared. */
export type Inputs = [Blob] | [Blob, Blob];

/** Lengths are in millimetres. */
export interface PageFacts {
  number: number;
  width: number;
  height: number;
  /** From the drawing to the paper, with Y up. */
  toPaper: [number, number, number, number, number, number];
  turnedUpright: number;
  pens: { number: number; color: string | null }[];
  /** The share of the input that lies before the page's end. */
  progress: number;
}

export interface Status {
  language: string | null;
  warnings: Warning[];
  comparison: Omit<Diff, "overlay"> | null;
}

/** The pages that one spell of reading found. */
export interface Reading extends Status {
  pages: PageFacts[];
  isDone: boolean;
  error?: string;
}

/** A rectangle of pixels, and where the paper's upper left corner lies in it. */
export interface View {
  width: number;
  height: number;
  /** Pixels to the millimetre. */
  scale: number;
  left: number;
  top: number;
}

/** After so many milliseconds of reading, a request to draw gets its turn. */
const SPELL = 40;

export class OpenDocument {
  #native: Promise<Native> | undefined;
  #found = 0;
  readonly #open: () => Promise<Native>;

  constructor(inputs: Inputs, options: ConvertOptions) {
    this.#open = async () => {
      const [first, second] = [await bytesOf(inputs[0]), inputs[1] && (await bytesOf(inputs[1]))];
      const asked = second ? { ...options, overlay: true } : options;
      const [callIn, api] = await Promise.all([prepare(second ? "diff" : "pages", asked), instantiate()]);
      const native = second ? api.Document.compare(callIn(api), first, second) : api.Document.open(callIn(api), first);
      for (let page = 0; page < this.#found; page++) native.next();
      return native;
    };
  }

  /** Opens the document anew when its instance was dropped. While one piece of work waits for a font, others go on. */
  async #use<T>(work: (native: Native) => T): Promise<T> {
    for (;;) {
      const opening = (this.#native ??= this.#open());
      try {
        const native = await opening;
        if (opening === this.#native) return work(native);
      } catch (error) {
        // The library's own errors are strings, and leave the instance sound.
        if (typeof error !== "string" && opening === this.#native) this.#native = undefined;
        await recover(error);
      }
    }
  }

  /** The first page comes alone, so that it shows before the rest is read. */
  async read(): Promise<Reading> {
    const reading: Reading = { pages: [], isDone: false, language: null, warnings: [], comparison: null };
    try {
      await this.#use((native) => {
        const end = performance.now() + (this.#found > 0 ? SPELL : 0);
        do {
          const facts = native.next();
          reading.isDone = facts === undefined;
          if (facts === undefined) return;
          reading.pages.push(JSON.parse(facts) as PageFacts);
          this.#found++;
        } while (performance.now() < end);
      });
    } catch (error) {
      [reading.error, reading.isDone] = [reasonOf(error), true];
    }
    const status = await this.#use((native) => native.status()).catch(() => "{}");
    return { ...reading, ...(JSON.parse(status) as Partial<Status>) };
  }

  async draw(page: number, { width, height, scale, left, top }: View): Promise<ImageBitmap> {
    const pixels = await this.#use((native) => native.draw(page, width, height, scale, left, top));
    const bitmap = await createImageBitmap(new ImageData(pixels as Uint8ClampedArray<ArrayBuffer>, width, height));
    return transfer(bitmap, [bitmap]);
  }

  /** How often each page has the text. */
  count(query: string): Promise<Uint32Array> {
    return this.#use((native) => native.count(query));
  }

  /** Left, top, right and bottom of each place of the text on a page. */
  find(page: number, query: string): Promise<Float64Array> {
    return this.#use((native) => native.find(page, query));
  }
}

const service = {
  open: (inputs: Inputs, options: ConvertOptions) => proxy(new OpenDocument(inputs, options)),

  /** Of two inputs it makes the overlay. */
  async save([first, second]: Inputs, options: ConvertOptions): Promise<{ file: Blob; warnings: Warning[] }> {
    const warnings: Warning[] = [];
    const onWarning = (warning: Warning): number => warnings.push(warning);
    const files = second
      ? (await diff(first, second, { language: options.language, overlay: "pdf", onWarning })).overlay
      : [await convert(first, { ...options, onWarning })];
    return { file: new Blob(files), warnings };
  },
};

export type Service = typeof service;

expose(service);
