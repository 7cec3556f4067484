// Finds text on all pages, and marks it on the one that shows.
import type { Stage } from "../stage.js";
import { onClick, part, partOf } from "./parts.js";
import type { Session } from "./session.js";

/** A match is brought to at least so many pixels on its shorter side. */
const LEGIBLE = 12;

export class Search {
  /** For each page. */
  #counts: number[] = [];
  /** Among all matches, or -1 before the first step. */
  #current = -1;
  /** Left, top, right and bottom of each match on the page that shows. */
  #places: [number, number, number, number][] = [];
  /** It tells an answer to an earlier question from that to the last. */
  #question = 0;
  readonly #field = partOf(HTMLInputElement, "query");
  readonly #session: Session;
  readonly #stage: Stage;

  constructor(session: Session, stage: Stage) {
    [this.#session, this.#stage] = [session, stage];
    this.#field.addEventListener("input", () => {
      this.#current = -1;
      void this.refresh().then((isCurrent) => (isCurrent ? this.#step(1) : undefined));
    });
    this.#field.addEventListener("keydown", (event) => {
      if (event.key === "Enter") void this.#step(event.shiftKey ? -1 : 1);
    });
    onClick("hit-back", () => this.#step(-1));
    onClick("hit-next", () => this.#step(1));
  }

  /** Searches anew, as after the page or the document changed. Returns false if a later search took over. */
  async refresh(): Promise<boolean> {
    const [question, query, { opened, index, pages }] = [++this.#question, this.#field.value.trim(), this.#session];
    this.#places = [];
    const canAsk = opened && query && index < pages.length;
    const [counts, numbers] = canAsk ? await Promise.all([opened.count(query), opened.find(index, query)]) : [[], []];
    if (question !== this.#question) return false;
    this.#counts = [...counts];
    for (let at = 0; at < numbers.length; at += 4) {
      this.#places.push([...numbers.slice(at, at + 4)] as [number, number, number, number]);
    }
    const total = this.#before(Infinity);
    if (this.#current >= total) this.#current = -1;
    part("hits").textContent = !query
      ? ""
      : total === 0
        ? "no match"
        : this.#current < 0
          ? `${total} found`
          : `${this.#current + 1} of ${total}`;
    for (const id of ["hit-back", "hit-next"]) partOf(HTMLButtonElement, id).disabled = total === 0;
    this.#stage.repaint();
    return true;
  }

  paint(context: CanvasRenderingContext2D): void {
    const current = this.#current - this.#before(this.#session.index);
    this.#places.forEach(([left, top, right, bottom], index) => {
      const [[x, y], scale] = [this.#stage.toScreen([left, top]), this.#stage.scale];
      context.fillStyle = index === current ? "#ff7a0070" : "#ffd50066";
      context.fillRect(x - 1, y - 1, (right - left) * scale + 2, (bottom - top) * scale + 2);
    });
  }

  /** How many matches the pages before this one have. */
  #before(page: number): number {
    return this.#counts.slice(0, page).reduce((sum, count) => sum + count, 0);
  }

  async #step(step: number): Promise<void> {
    const total = this.#before(Infinity);
    if (total === 0) return;
    const from = this.#current >= 0 ? this.#current : this.#before(this.#session.index) - (step > 0 ? 1 : 0);
    this.#current = (from + step + total) % total;
    let passed = 0;
    const page = this.#counts.findIndex((count) => (passed += count) > this.#current);
    this.#session.turnTo(page);
    const place = (await this.refresh()) ? this.#places[this.#current - this.#before(page)] : undefined;
    if (!place) return;
    const [left, top, right, bottom] = place;
    this.#stage.reveal(
      [(left + right) / 2, (top + bottom) / 2],
      LEGIBLE / Math.max(Math.min(right - left, bottom - top), 0.1),
    );
  }
}
