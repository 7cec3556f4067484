// The options and results. Their names are those of the command's flags and of its JSON.

/** The contents of a file. A string is the file's text, never its path. */
export type Source = Uint8Array | ArrayBuffer | Blob | string;

export type Language = "hpgl1" | "hpgl2" | "pcl" | "text" | (string & {});
export type Format = "pdf" | "svg" | "png" | "dxf" | "ply";

/** How to read an input. */
export interface ReadOptions {
  /** Reads the input as this, whatever it looks like. */
  language?: Language;
  /** Guesses that are not made about the input. */
  no_guess?: string[];
  /** Multiplies every limit on an input's work and size. */
  raise_limits?: number;
  /** Files with the fonts, macros and patterns that the printer already held. */
  preload?: Source[];
  /** Your own TrueType and OpenType files. */
  fonts?: Source[];
  /** The printer's panel, by PJL's names, as in `{ PAPER: "A4" }`. */
  set?: Record<string, string | number>;
  /** The encoding of plain text, and of labels that choose no symbol set. */
  encoding?: string;
  /** The paper that was in the plotter, such as "A1". It sets the default P1 and P2, and the length of a frame. */
  sheet?: string;
}

export interface ChoiceOptions extends ReadOptions {
  /** Only these pages, as in `3` or `"2-4,7"`. */
  pages?: number | string;
  /** Fails an input that has a warning. */
  strict?: boolean;
  /** Is told each warning. Without it, they go to `console.warn`. */
  onWarning?: (warning: Warning) => void;
}

export interface DumpOptions extends ChoiceOptions {
  /** Adds the byte offset of the command behind each item. */
  offsets?: boolean;
}

export interface DiffOptions extends ChoiceOptions {
  /** How far anything may move and still be the same, in millimetres. */
  tolerance?: number;
  /** Asks for a picture of the differences in this format. */
  overlay?: "svg" | "pdf";
}

/** What to write. Lengths are in millimetres. */
export interface ConvertOptions extends ChoiceOptions {
  /** The default is PDF. */
  format?: Format;
  /** The name that a PDF records for its source. The default is that of a `File`. */
  name?: string;
  skip_blank?: boolean;
  split?: "jobs" | "pages";
  paper?: string;
  fit?: boolean;
  scale?: number;
  margin?: number;
  crop?: boolean;
  area?: [number, number, number, number];
  rotate?: number;
  mirror?: boolean;
  /** The text of a pen table, in TOML. */
  pens?: string;
  mono?: boolean;
  min_width?: number;
  background?: string;
  theme?: "light" | "dark" | "auto";
  pdfa?: boolean;
  attach_source?: boolean;
  layers?: boolean;
  title?: string;
  /** A PDF's date of creation, in seconds since 1970. */
  date?: number;
  flatten?: boolean;
  dpi?: number;
  /** Of a PNG, in pixels. */
  width?: number;
}

/** Trouble that did not stop the reading. */
export interface Warning {
  kind: string;
  /** In bytes from the start of the input. */
  offset: number;
  command: string;
  message: string;
  count: number;
}

export interface PageSize {
  width_mm: number;
  height_mm: number;
  turned_upright?: number;
}

/** One file. `page` is set if it holds one page, and `job` and `job_name` with `split: "jobs"`. */
export interface Output {
  data: Uint8Array<ArrayBuffer>;
  page: number | null;
  job: number | null;
  job_name: string | null;
}

/** What a file is. */
export interface Info {
  language: Language;
  producer: string | null;
  title: string | null;
  pages: number;
  sizes: PageSize[];
  pens: { number: number; items: number; colors: string[]; widths_mm: number[] }[];
  fonts: string[];
  images: number;
  labels: number;
  first_labels: string[];
  /** The text whose letters were read by their shapes, if there is any. */
  recognized?: { pages: number[]; fonts: string[]; words: number; beginning: string };
  warnings: Warning[];
}

/** What one drawing has at the place of a difference. */
export interface Drawn {
  description: string;
  offset: number | null;
  dump_line: number | null;
}

export interface Difference {
  kind: "removed" | "added" | "changed" | "reordered" | "paper" | "pages";
  page: number;
  page_before?: number;
  more_pages?: number[];
  /** In millimetres, in the drawing's own coordinates. */
  place: [number, number] | null;
  summary: string;
  before: Drawn | null;
  after: Drawn | null;
}

/** What two drawings do not share. */
export interface Diff {
  same: boolean;
  count: number;
  /** If not, there may be more differences. */
  complete: boolean;
  tolerance_mm: number;
  before: { pages: number; warnings: Warning[] };
  after: { pages: number; warnings: Warning[] };
  notes: string[];
  /** The first 1,000. */
  differences: Difference[];
  /** The first few, in words. */
  report: string;
  /** If it was asked for: one PDF, or an SVG for each page that differs. */
  overlay: Uint8Array<ArrayBuffer>[];
}
