// `<replot-view src="a.plt">`: a plot in any page, with pan and zoom.
import { releaseProxy } from "comlink";
import { ChevronLeft, ChevronRight, type IconNode, Maximize, Minus, Plus } from "lucide";
import { element, icon } from "./dom.js";
import css from "./element.css";
import { Engine, type RemoteDocument } from "./engine.js";
import { counted, describe, reasonOf } from "./messages.js";
import { Stage } from "./stage.js";
import type { PageFacts, Reading } from "./worker.js";

/** All elements of a page share one worker. */
let engine: Engine | undefined;

function button(label: string, shape: IconNode, onclick: () => void): HTMLButtonElement {
  return element("button", { type: "button", title: label, ariaLabel: label, onclick }, icon(shape));
}

/** A page that is rendered on a server imports this module where there are no elements. */
const Base = "HTMLElement" in globalThis ? HTMLElement : (Object as unknown as typeof HTMLElement);

/**
 * Its attributes are `src`, `alt`, `page` and `language`. It fetches its file when it nears the screen,
 * and then fires `load` or `error`.
 */
export class ReplotView extends Base {
  static readonly observedAttributes = ["src", "language", "page", "alt"];

  readonly #canvas = element("canvas", { tabIndex: 0, role: "img" });
  readonly #stage = new Stage(this.#canvas, true);
  readonly #message = element("p", { role: "status" });
  readonly #warnings = element("details", { hidden: true });
  readonly #place = element("output");
  readonly #back = button("Previous page", ChevronLeft, () => this.#turnTo(this.#index - 1));
  readonly #next = button("Next page", ChevronRight, () => this.#turnTo(this.#index + 1));
  readonly #toolbar = element(
    "div",
    { role: "toolbar", hidden: true },
    this.#back,
    this.#place,
    this.#next,
    button("Zoom out", Minus, () => this.#stage.zoomBy(-1)),
    button("Zoom in", Plus, () => this.#stage.zoomBy(1)),
    button("Fit", Maximize, () => this.#stage.fit()),
  );
  readonly #hostStyle = new CSSStyleSheet();
  readonly #nearness = new IntersectionObserver(
    (entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      this.#nearness.disconnect();
      void this.#load(this.#loading.signal);
    },
    { rootMargin: "400px" },
  );
  #loading = new AbortController();
  #document: RemoteDocument | undefined;
  #pages: PageFacts[] = [];
  #index = -1;

  constructor() {
    super();
    const [root, style] = [this.attachShadow({ mode: "open" }), new CSSStyleSheet()];
    style.replaceSync(css);
    root.adoptedStyleSheets = [style, this.#hostStyle];
    root.append(this.#canvas, this.#message, this.#warnings, this.#toolbar);
    this.#stage.onError = (error) => this.#fail(reasonOf(error));
  }

  get src(): string {
    return this.getAttribute("src") ?? "";
  }

  set src(url: string) {
    this.setAttribute("src", url);
  }

  connectedCallback(): void {
    this.#reset();
  }

  disconnectedCallback(): void {
    this.#reset();
  }

  attributeChangedCallback(name: string): void {
    this.#canvas.ariaLabel = this.getAttribute("alt") ?? this.src;
    if (name === "page") this.#turnTo(this.#wantedIndex());
    else if (name !== "alt") this.#reset();
  }

  #wantedIndex(): number {
    return Math.max(Number.parseInt(this.getAttribute("page") ?? "") || 1, 1) - 1;
  }

  #reset(): void {
    this.#loading.abort();
    this.#document?.[releaseProxy]();
    [this.#loading, this.#document, this.#pages, this.#index] = [new AbortController(), undefined, [], -1];
    this.#stage.show(undefined);
    this.#toolbar.hidden = this.#warnings.hidden = true;
    this.#say(this.src ? "Loading…" : "");
    this.#nearness.disconnect();
    if (this.isConnected && this.src) this.#nearness.observe(this);
  }

  async #load(signal: AbortSignal): Promise<void> {
    try {
      const response = await fetch(this.src, { signal });
      if (!response.ok) throw new Error(`the server answers ${response.status}`);
      const options = { language: this.getAttribute("language") ?? undefined };
      const opened = await (engine ??= new Engine()).open([await response.blob()], options);
      signal.throwIfAborted();
      this.#document = opened;
      for (let isDone = false; !isDone;) {
        const reading = await opened.read();
        signal.throwIfAborted();
        this.#take(reading);
        isDone = reading.isDone;
      }
      this.dispatchEvent(new Event("load"));
    } catch (error) {
      if (!signal.aborted) this.#fail(reasonOf(error));
    }
  }

  #take({ pages, warnings, error, isDone, language }: Reading): void {
    this.#pages.push(...pages);
    if (error !== undefined && (language === null || this.#index < 0)) throw new Error(error);
    if (isDone && this.#wantedIndex() >= this.#pages.length)
      throw new Error(`it has ${counted(this.#pages.length, "page")}`);
    this.#turnTo(this.#index < 0 ? this.#wantedIndex() : this.#index);
    const troubles = [...(error === undefined ? [] : [error]), ...warnings.map(describe)];
    const list = element("ul", {}, ...troubles.map((trouble) => element("li", {}, trouble)));
    this.#warnings.replaceChildren(element("summary", {}, counted(troubles.length, "warning")), list);
    this.#warnings.hidden = troubles.length === 0;
  }

  #turnTo(index: number): void {
    const [page, opened] = [this.#pages[index], this.#document];
    if (!page || !opened) return;
    if (this.#index < 0) this.#hostStyle.replaceSync(`:host { --shape: ${page.width} / ${page.height} }`);
    if (index !== this.#index) this.#stage.show({ ...page, draw: (view) => opened.draw(index, view) });
    this.#index = index;
    this.#say("");
    this.#toolbar.hidden = false;
    this.#place.value = `${index + 1} / ${this.#pages.length}`;
    this.#back.hidden = this.#place.hidden = this.#next.hidden = this.#pages.length < 2;
    [this.#back.disabled, this.#next.disabled] = [index === 0, index === this.#pages.length - 1];
  }

  #say(text: string): void {
    [this.#message.textContent, this.#message.hidden] = [text, !text];
  }

  #fail(reason: string): void {
    this.#stage.show(undefined);
    this.#toolbar.hidden = true;
    this.#say(`Cannot show ${this.src}: ${reason}`);
    this.dispatchEvent(new ErrorEvent("error", { message: reason }));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "replot-view": ReplotView;
  }
}

if ("customElements" in globalThis && !customElements.get("replot-view"))
  customElements.define("replot-view", ReplotView);
