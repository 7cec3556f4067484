// The viewer: joins its parts, and keeps the page in step with what is open.
import { element } from "../dom.js";
import { counted, describe, reasonOf } from "../messages.js";
import { PIXELS_PER_MM, Stage } from "../stage.js";
import type { ConvertOptions } from "../types.js";
import type { Reading } from "../worker.js";
import { showComparison } from "./comparison.js";
import { listenForFiles } from "./files.js";
import { listenForKeys } from "./keys.js";
import { addIcons, onChoice, onClick, part, partOf } from "./parts.js";
import { Pens } from "./pens.js";
import { Ruler } from "./ruler.js";
import { type Files, save } from "./save.js";
import { Search } from "./search.js";
import { Session } from "./session.js";
import { addWarnings, inViewersWords, showWarnings } from "./warnings.js";
import { cancelTask } from "./work.js";

const stage = new Stage(partOf(HTMLCanvasElement, "stage"));
const session = new Session(stage);
const [search, ruler, pens] = [new Search(session, stage), new Ruler(stage), new Pens(read)];
const [choice, language] = [partOf(HTMLSelectElement, "choice"), partOf(HTMLSelectElement, "language")];
const pageField = partOf(HTMLInputElement, "page");
const isNarrow = matchMedia("(max-width: 720px)");

/** What can be shown: each file, and first their differences if they are two. */
let subjects: Files[] = [];
let files: Files | undefined;
/** Anticlockwise degrees, once the user has turned the page. */
let rotation: number | undefined;
let languageName = "";

function options(): ConvertOptions {
  const common = { language: language.value || undefined };
  return files?.length === 1 ? { ...common, pens: pens.table, rotate: rotation } : common;
}

function read(): void {
  if (files) void session.read(files, options());
}

function title(subject: Files): string {
  return subject.map((file) => file.name).join(" → ");
}

function setState(state: "reading" | "shown" | "refused"): void {
  const isNew = document.body.dataset.state !== state;
  document.body.dataset.state = state;
  part("save").hidden = state !== "shown";
  if (isNew && state === "shown" && !document.activeElement?.closest("select")) part("stage").focus();
}

function showPanel(isOpen: boolean): void {
  part("panel").hidden = !isOpen;
  part("toggle-panel").ariaExpanded = String(isOpen);
}

function open(given: File[]): void {
  const [first, second] = given;
  subjects = given.map((file) => [file]);
  if (first && second && given.length === 2) subjects.unshift([first, second]);
  choice.replaceChildren(...subjects.map((subject) => element("option", {}, title(subject))));
  [choice.hidden, part("name").hidden] = [subjects.length === 1, subjects.length > 1];
  if (part("toggle-panel").hidden || given.length === 2) showPanel(!isNarrow.matches || given.length === 2);
  part("toggle-panel").hidden = false;
  language.value = "";
  choose();
}

function choose(): void {
  [files, rotation] = [subjects[choice.selectedIndex], undefined];
  if (!files) return;
  const isComparison = files.length === 2;
  part("name").textContent = title(files);
  document.title = `${title(files)} – replot`;
  part("rotate").hidden = part("compare").hidden = isComparison;
  for (const button of part("formats").querySelectorAll("button"))
    button.hidden = isComparison && button.value !== "pdf";
  session.close();
  pens.clear();
  showWarnings([]);
  showComparison(null, session, stage);
  setState("reading");
  showPlace();
  read();
}

function showPlace(): void {
  const { pages, index } = session;
  const page = pages[index];
  const size = page && files?.length === 1 ? `${Math.round(page.width)} × ${Math.round(page.height)} mm` : "";
  const count = pages.length > 1 ? counted(pages.length, "page") : "";
  part("facts").textContent = page ? [languageName, size, count].filter(Boolean).join(" · ") : "";
  part("pager").hidden = pages.length < 2;
  part("page-count").textContent = `/ ${pages.length}`;
  if (document.activeElement !== pageField) pageField.value = String(index + 1);
  partOf(HTMLButtonElement, "back").disabled = index === 0;
  partOf(HTMLButtonElement, "next").disabled = index >= pages.length - 1;
}

session.onReading = ({ pages, language: found, warnings, comparison, error, isDone }: Reading): void => {
  languageName = found ?? "";
  if (error !== undefined && (session.pages.length === 0 || !(found ?? comparison))) {
    session.close();
    part("refusal-heading").textContent =
      files?.length === 2 ? "These files cannot be compared" : "This file cannot be shown";
    part("reason").textContent = inViewersWords(error);
    setState("refused");
    showWarnings([]);
  } else {
    const ofSides = [comparison?.before, comparison?.after].flatMap((side, index) =>
      (side?.warnings ?? []).map((warning) => `${files?.[index]?.name ?? ""}: ${describe(warning)}`),
    );
    showWarnings([
      ...(error === undefined ? [] : [`the rest is missing: ${error}`]),
      ...warnings.map(describe),
      ...ofSides,
    ]);
    showComparison(comparison, session, stage);
    if (!comparison) pens.learn(pages);
    setState("shown");
  }
  showPlace();
  if (isDone) void search.refresh();
};
session.onTurn = (): void => {
  showPlace();
  ruler.clear();
  void search.refresh();
};

stage.padding = [isNarrow.matches ? 8 : 20, 70];
stage.onError = (error): void => addWarnings([`the page cannot be drawn: ${reasonOf(error)}`]);
stage.onView = (): void => {
  part("zoom").textContent = `${Math.round((100 * stage.scale) / PIXELS_PER_MM)}%`;
};
stage.decorate = (context): void => {
  search.paint(context);
  ruler.paint(context);
};

addIcons();
listenForFiles(open, (others) => open([...(files?.slice(0, 1) ?? []), ...others]));
listenForKeys({
  search() {
    showPanel(true);
    partOf(HTMLInputElement, "query").select();
    part("query").focus();
  },
  escape() {
    cancelTask();
    ruler.toggle(false);
    part("stage").focus();
  },
});
choice.addEventListener("change", choose);
language.addEventListener("change", () => {
  pens.clear();
  read();
});
pageField.addEventListener("change", () => {
  session.turnTo(Math.min(Math.max(Number.parseInt(pageField.value), 1), session.pages.length) - 1);
  pageField.value = String(session.index + 1);
});
onClick("toggle-panel", () => showPanel(part("panel").hidden !== false));
onClick("back", () => session.turnTo(session.index - 1));
onClick("next", () => session.turnTo(session.index + 1));
onClick("zoom-out", () => stage.zoomBy(-1));
onClick("zoom-in", () => stage.zoomBy(1));
onClick("fit", () => stage.fit());
onClick("rotate", () => {
  if (files?.length !== 1) return;
  rotation = ((rotation ?? session.pages[session.index]?.turnedUpright ?? 0) + 270) % 360;
  read();
});
part("formats").addEventListener("toggle", () => {
  if (part("formats").matches(":popover-open")) part("formats").querySelector("button")?.focus();
});
onChoice("formats", async (format) => {
  part("formats").hidePopover();
  if (files) await save(files, options(), format, session.pages.length > 1 ? session.index + 1 : undefined);
});
