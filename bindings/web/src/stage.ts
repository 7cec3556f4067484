// A page to pan and zoom. Places are in millimetres from the paper's upper left corner.
//
// A gesture only moves pictures that are already there, so it is smooth whatever the page holds. When
// it pauses, the worker draws what is in view anew, pixel for pixel.
import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity, type ZoomTransform } from "d3-zoom";
import type { View } from "./worker.js";

export type Point = [number, number];

export interface Sheet {
  width: number;
  height: number;
  draw(view: View): Promise<ImageBitmap>;
}

/** A drawn part of the paper. `scale` is its pixels to the millimetre. */
interface Picture {
  bitmap: ImageBitmap;
  scale: number;
  corner: Point;
}

/** Of CSS, at 100%. */
export const PIXELS_PER_MM = 96 / 25.4;
/** A plotter unit is then 50 pixels. */
const MAX_SCALE = 2000;
const ZOOM_STEP = 1.5;
const PAN_STEP = 60;
/** In milliseconds. */
const PAUSE = 60;

export class Stage {
  /** Draws over the page, in CSS pixels. */
  decorate?: (context: CanvasRenderingContext2D) => void;
  onView?: () => void;
  onError?: (error: unknown) => void;
  /** Room that the fitted page leaves: at the sides and the top, and at the bottom. */
  padding: Point = [8, 8];

  readonly #canvas: HTMLCanvasElement;
  readonly #zoom = zoom<HTMLCanvasElement, unknown>().clickDistance(4);
  #view = zoomIdentity;
  #size: Point = [0, 0];
  #sheet: Sheet | undefined;
  #isFitted = true;
  /** The whole paper, which shows where the detail does not reach. */
  #whole: Picture | undefined;
  #detail: Picture | undefined;
  /** Whether those are of an earlier sheet, and only stand in until this one is drawn. */
  #isStale = false;
  /** The one picture that is being drawn, so that quick paging builds up no queue. */
  #drawing: Promise<unknown> | undefined;
  /** Whether anything has changed since that was asked for. */
  #hasChanged = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #awaitsFrame = false;

  /** A stage that `isEmbedded` lets the wheel and one finger scroll the page round it. */
  constructor(canvas: HTMLCanvasElement, isEmbedded = false) {
    this.#canvas = canvas;
    this.#zoom.filter((event: MouseEvent | TouchEvent) => {
      if (!this.#sheet) return false;
      if (event.type === "wheel") return !isEmbedded || event.ctrlKey || event.metaKey || canvas.matches(":focus");
      if ("touches" in event) return !isEmbedded || !this.#isFitted || event.touches.length > 1;
      canvas.focus({ preventScroll: true });
      return event.button <= 1;
    });
    this.#zoom
      .constrain((view) => this.#keptInSight(view))
      .duration(0)
      .touchable(true);
    this.#zoom.on("zoom", (event: D3ZoomEvent<HTMLCanvasElement, unknown>) => {
      [this.#view, this.#isFitted] = [event.transform, false];
      this.#changed();
    });
    select(canvas).call(this.#zoom);
    canvas.addEventListener("keydown", (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.altKey && this.#press(event.key)) event.preventDefault();
    });
    new ResizeObserver(() => {
      this.#size = [canvas.clientWidth, canvas.clientHeight];
      if (this.#isFitted) this.fit();
      this.#changed();
    }).observe(canvas);
  }

  /** CSS pixels to the millimetre. */
  get scale(): number {
    return this.#view.k;
  }

  get middle(): Point {
    return this.toPaper([this.#size[0] / 2, this.#size[1] / 2]);
  }

  toPaper(pixel: Point): Point {
    return this.#view.invert(pixel);
  }

  toScreen(place: Point): Point {
    return this.#view.apply(place);
  }

  /** With a `shift`, the view stays on the drawing, which has moved by that much on its paper. */
  show(sheet: Sheet | undefined, shift?: Point): void {
    const old = this.#sheet;
    const isAlike = !!old && old.width === sheet?.width && old.height === sheet.height;
    [this.#sheet, this.#isStale] = [sheet, true];
    // The worker may have been stopped, and then it never answers.
    if (!sheet) this.#drawing = undefined;
    if (!isAlike) this.#replace(undefined, undefined);
    if (shift && !isAlike) this.#set(this.#view.translate(-shift[0], -shift[1]));
    else if (!isAlike || this.#isFitted) this.fit();
    this.#changed();
  }

  fit(): void {
    const [[width, height], [edge, bottom]] = [this.#size, this.padding];
    this.#isFitted = true;
    if (!this.#sheet || width <= 2 * edge || height <= edge + bottom) return;
    const room: Point = [width - 2 * edge, height - edge - bottom];
    const scale = Math.min(room[0] / this.#sheet.width, room[1] / this.#sheet.height, MAX_SCALE);
    const left = edge + (room[0] - scale * this.#sheet.width) / 2;
    const top = edge + (room[1] - scale * this.#sheet.height) / 2;
    this.#zoom.scaleExtent([scale / 2, MAX_SCALE]);
    this.#set(zoomIdentity.translate(left, top).scale(scale));
    this.#isFitted = true;
  }

  zoomBy(steps: number): void {
    if (this.#sheet) this.#zoom.scaleBy(select(this.#canvas), ZOOM_STEP ** steps);
  }

  /** Brings a place into view, at no less than this scale. */
  reveal(place: Point, leastScale: number): void {
    const isInside = this.toScreen(place).every((at, axis) => at > 40 && at < (this.#size[axis] ?? 0) - 70);
    if (isInside && this.scale >= leastScale) return;
    const scale = Math.min(Math.max(this.scale, leastScale), MAX_SCALE);
    // The place comes to the middle, as far as the paper still fills the view.
    const corner = (at: number, paper: number, room: number, endGap: number): number => {
      const spare = room - endGap - paper * scale;
      return spare > this.padding[0]
        ? (spare + this.padding[0]) / 2
        : Math.max(Math.min(room / 2 - at * scale, this.padding[0]), spare);
    };
    const { width = 0, height = 0 } = this.#sheet ?? {};
    const left = corner(place[0], width, this.#size[0], this.padding[0]);
    this.#set(zoomIdentity.translate(left, corner(place[1], height, this.#size[1], this.padding[1])).scale(scale));
  }

  repaint(): void {
    if (this.#awaitsFrame) return;
    this.#awaitsFrame = true;
    requestAnimationFrame(() => {
      this.#awaitsFrame = false;
      this.#paint();
    });
  }

  #set(view: ZoomTransform): void {
    this.#zoom.transform(select(this.#canvas), view);
  }

  /** Returns whether the key did anything. */
  #press(key: string): boolean {
    const steps: Record<string, Point> = {
      ArrowLeft: [1, 0],
      ArrowRight: [-1, 0],
      ArrowUp: [0, 1],
      ArrowDown: [0, -1],
    };
    const [step, length] = [steps[key], PAN_STEP / this.scale];
    if (step) this.#zoom.translateBy(select(this.#canvas), step[0] * length, step[1] * length);
    else if (key === "+" || key === "=") this.zoomBy(1);
    else if (key === "-") this.zoomBy(-1);
    else if (key === "0") this.fit();
    else return false;
    return true;
  }

  /** Some of the paper always stays in view. */
  #keptInSight(view: ZoomTransform): ZoomTransform {
    const { width = 0, height = 0 } = this.#sheet ?? {};
    const kept = (at: number, paper: number, room: number): number =>
      Math.min(Math.max(at, room / 4 - paper * view.k), room * 0.75);
    return zoomIdentity
      .translate(kept(view.x, width, this.#size[0]), kept(view.y, height, this.#size[1]))
      .scale(view.k);
  }

  #changed(): void {
    this.#hasChanged = true;
    this.repaint();
    this.onView?.();
    this.#canvas.ariaBusy = String(!!this.#sheet);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#draw(), this.#isStale ? 0 : PAUSE);
  }

  /** The paper's corner in the canvas's own pixels. On whole ones, a picture that is panned stays sharp. */
  #origin(): Point {
    return [Math.round(this.#view.x * devicePixelRatio), Math.round(this.#view.y * devicePixelRatio)];
  }

  async #draw(): Promise<void> {
    const [sheet, view] = [this.#sheet, this.#view];
    if (!sheet || this.#drawing) return;
    this.#hasChanged = false;
    const [scale, [x, y]] = [view.k * devicePixelRatio, this.#origin()];
    // The part of the paper that is in view, in pixels from its corner.
    const [right, bottom] = [Math.ceil(sheet.width * scale), Math.ceil(sheet.height * scale)];
    const [left, top] = [Math.max(-x, 0), Math.max(-y, 0)];
    const width = Math.min(right, Math.ceil(this.#size[0] * devicePixelRatio) - x) - left;
    const height = Math.min(bottom, Math.ceil(this.#size[1] * devicePixelRatio) - y) - top;
    if (width > 0 && height > 0 && (this.#isStale || this.#whole?.scale !== scale)) {
      const drawing = sheet.draw({ width, height, scale, left: -left, top: -top }).catch((error: unknown) => {
        if (sheet === this.#sheet) this.onError?.(error);
      });
      this.#drawing = drawing;
      const bitmap = await drawing;
      if (this.#drawing === drawing) this.#drawing = undefined;
      if (this.#hasChanged) this.#changed();
      if (sheet !== this.#sheet) return bitmap?.close();
      if (this.#isStale) this.#replace(undefined, undefined);
      this.#isStale = false;
      const picture = bitmap ? { bitmap, scale, corner: [left / scale, top / scale] satisfies Point } : undefined;
      if (width === right && height === bottom) this.#replace(picture, undefined);
      else this.#replace(this.#whole, picture);
    } else {
      this.#replace(this.#whole, undefined);
    }
    this.#paint();
    if (!this.#hasChanged) this.#canvas.ariaBusy = "false";
  }

  #replace(whole: Picture | undefined, detail: Picture | undefined): void {
    for (const old of [this.#whole, this.#detail]) if (old !== whole) old?.bitmap.close();
    [this.#whole, this.#detail] = [whole, detail];
  }

  #paint(): void {
    const [canvas, sheet, ratio] = [this.#canvas, this.#sheet, devicePixelRatio];
    const [width, height] = [Math.round(this.#size[0] * ratio), Math.round(this.#size[1] * ratio)];
    if (canvas.width !== width || canvas.height !== height) [canvas.width, canvas.height] = [width, height];
    const context = canvas.getContext("2d");
    if (!context) return;
    context.reset();
    if (!sheet) return;
    const [scale, [x, y]] = [this.#view.k * ratio, this.#origin()];
    // Far coordinates lose their precision in a canvas.
    const [left, top] = [Math.max(x, -9), Math.max(y, -9)];
    const across = Math.min(x + Math.ceil(sheet.width * scale), width + 9) - left;
    const down = Math.min(y + Math.ceil(sheet.height * scale), height + 9) - top;
    context.strokeStyle = "#8885";
    context.strokeRect(left - 0.5, top - 0.5, across + 1, down + 1);
    context.fillStyle = "white";
    context.fillRect(left, top, across, down);
    for (const { bitmap, corner, scale: drawn } of [this.#whole, this.#detail].filter((picture) => !!picture)) {
      const [atX, atY] = [Math.round(x + corner[0] * scale), Math.round(y + corner[1] * scale)];
      context.drawImage(bitmap, atX, atY, (bitmap.width * scale) / drawn, (bitmap.height * scale) / drawn);
    }
    context.scale(ratio, ratio);
    this.decorate?.(context);
  }
}
