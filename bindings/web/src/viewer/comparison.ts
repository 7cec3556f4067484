// The list of differences between two files.
import { element } from "../dom.js";
import { counted } from "../messages.js";
import { PIXELS_PER_MM, type Stage } from "../stage.js";
import type { Difference } from "../types.js";
import type { Status } from "../worker.js";
import { part } from "./parts.js";
import { onPaper, type Session } from "./session.js";
import { inViewersWords } from "./warnings.js";

function where({ page, more_pages: more = [], place }: Difference): string {
  const pages = more.length > 0 ? `page ${page} and ${more.length} more` : `page ${page}`;
  return place ? `${pages}, at ${place[0].toFixed(1)}, ${place[1].toFixed(1)} mm` : pages;
}

export function showComparison(comparison: Status["comparison"], session: Session, stage: Stage): void {
  part("comparison").hidden = !comparison;
  part("search").hidden = !!comparison;
  if (!comparison) return;
  const { same, count, complete, notes, differences } = comparison;
  const go = ({ kind, page: number, place }: Difference): void => {
    // A page that was removed may have the number of a later one that is still there.
    const numbers = session.pages.map((page) => page.number);
    const index = kind === "pages" ? numbers.indexOf(number) : numbers.lastIndexOf(number);
    const page = session.pages[index];
    if (!page) return;
    session.turnTo(index);
    if (place) stage.reveal(onPaper(page, place), PIXELS_PER_MM);
    else stage.fit();
  };
  const row = (difference: Difference): HTMLElement => {
    const summary = difference.summary.replace(/; on top is$/, "");
    return element(
      "li",
      {},
      element("button", { onclick: () => go(difference) }, summary, element("small", {}, where(difference))),
    );
  };
  const cut = count > differences.length ? [`these are the first ${differences.length}`] : [];
  part("verdict").textContent = same
    ? "No differences"
    : `${complete ? "" : "At least "}${counted(count, "difference")}`;
  part("notes").replaceChildren(...[...notes, ...cut].map((note) => element("p", {}, inViewersWords(note))));
  part("differences").replaceChildren(...differences.map(row));
}
