// The list of pens, and the pen table that the user's choices come to.
import { element } from "../dom.js";
import type { PageFacts } from "../worker.js";
import { onClick, part } from "./parts.js";

export class Pens {
  /** The colour that the file gives each. */
  readonly #own = new Map<number, string>();
  readonly #choices = new Map<number, { color?: string; visible?: boolean }>();
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
    onClick("reset-pens", () => {
      this.#choices.clear();
      this.#list();
      onChange();
    });
  }

  /** In TOML, unless nothing was chosen. */
  get table(): string | undefined {
    const entries = [...this.#choices].map(
      ([number, { color, visible = true }]) =>
        `[pen.${number}]\nvisible = ${String(visible)}\n${color ? `color = "${color}"\n` : ""}`,
    );
    return entries.join("") || undefined;
  }

  clear(): void {
    this.#own.clear();
    this.#choices.clear();
    this.#list();
  }

  learn(pages: PageFacts[]): void {
    const known = this.#own.size;
    for (const { number, color } of pages.flatMap((page) => page.pens)) {
      if (!this.#own.has(number)) this.#own.set(number, color ?? "#000000");
    }
    if (this.#own.size > known) this.#list();
  }

  #choose(number: number, choice: { color?: string; visible?: boolean }): void {
    this.#choices.set(number, { ...this.#choices.get(number), ...choice });
    part("reset-pens").hidden = false;
    this.#onChange();
  }

  #list(): void {
    const rows = [...this.#own]
      .sort(([a], [b]) => a - b)
      .map(([number, own]) => {
        const { color = own, visible = true } = this.#choices.get(number) ?? {};
        const toggle = element("input", { type: "checkbox", checked: visible });
        const swatch = element("input", { type: "color", value: color, ariaLabel: `Colour of pen ${number}` });
        toggle.onchange = () => this.#choose(number, { visible: toggle.checked });
        swatch.onchange = () => this.#choose(number, { color: swatch.value });
        return element("li", {}, element("label", {}, toggle, `Pen ${number}`), swatch);
      });
    part("pen-list").replaceChildren(...rows);
    part("pens").hidden = rows.length === 0;
    part("reset-pens").hidden = this.#choices.size === 0;
  }
}
