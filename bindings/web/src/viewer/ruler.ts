// Measures between two points of the paper, which is at true scale.
import type { Point, Stage } from "../stage.js";
import { onClick, part, partOf } from "./parts.js";

const INK = "#d6006e";

export class Ruler {
  #isOn = false;
  #points: Point[] = [];
  /** Where the mouse is. Without one, the middle of the view is the point that Enter sets. */
  #hover: Point | undefined;
  readonly #stage: Stage;

  constructor(stage: Stage) {
    this.#stage = stage;
    const canvas = part("stage");
    const placeOf = (event: MouseEvent): Point => {
      const { left, top } = canvas.getBoundingClientRect();
      return stage.toPaper([event.clientX - left, event.clientY - top]);
    };
    onClick("measure", () => this.toggle());
    canvas.addEventListener("click", (event) => this.#add(placeOf(event)));
    canvas.addEventListener("pointermove", (event) => {
      this.#hover = placeOf(event);
      if (this.#isOn) this.#tell();
    });
    canvas.addEventListener("keydown", (event) => {
      this.#hover = undefined;
      if (event.key === "Enter") this.#add(stage.middle);
      this.#tell();
    });
    part("unit").addEventListener("change", () => this.#tell());
  }

  toggle(isOn = !this.#isOn): void {
    this.#isOn = isOn;
    part("ruler").hidden = !isOn;
    part("measure").ariaPressed = String(isOn);
    part("stage").classList.toggle("measuring", isOn);
    if (isOn) part("stage").focus();
    this.clear();
  }

  clear(): void {
    this.#points = [];
    this.#tell();
  }

  paint(context: CanvasRenderingContext2D): void {
    if (!this.#isOn) return;
    const ends = this.#ends().map((point) => this.#stage.toScreen(point));
    const crosses = this.#hover ? ends : [...ends, this.#stage.toScreen(this.#stage.middle)];
    const path = new Path2D();
    for (const [x, y] of ends) path.lineTo(x, y);
    for (const [x, y] of crosses) path.addPath(new Path2D(`M${x - 8} ${y}h16M${x} ${y - 8}v16`));
    // A white edge sets it off from dark ink.
    for (const [style, width] of [
      ["#fffc", 4],
      [INK, 1.5],
    ] as const) {
      [context.strokeStyle, context.lineWidth] = [style, width];
      context.stroke(path);
    }
  }

  #add(point: Point): void {
    if (!this.#isOn) return;
    this.#points = this.#points.length === 1 ? [...this.#points, point] : [point];
    this.#tell();
  }

  #ends(): Point[] {
    return this.#points.length === 1 ? [...this.#points, this.#hover ?? this.#stage.middle] : this.#points;
  }

  #tell(): void {
    const [from, to] = this.#ends();
    const unit = partOf(HTMLSelectElement, "unit").value;
    const length = (mm: number): string => (unit === "in" ? (mm / 25.4).toFixed(3) : mm.toFixed(2));
    const [across, down] = from && to ? [Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1])] : [0, 0];
    part("distance").textContent =
      across + down > 0
        ? `${length(Math.hypot(across, down))} ${unit} (${length(across)} × ${length(down)})`
        : `Choose the ${from ? "second" : "first"} point`;
    this.#stage.repaint();
  }
}
