// The band of warnings above the page.
import { element } from "../dom.js";
import { counted } from "../messages.js";
import { part } from "./parts.js";

let shown: string[] = [];

/** The library names its options in backticks. The viewer has one of them, under another name. */
export function inViewersWords(message: string): string {
  const names: Record<string, string> = { hpgl1: "HP-GL/1", hpgl2: "HP-GL/2", pcl: "PCL", text: "plain text" };
  return message
    .replace(/`language=(\w+)`/g, (_, name: string) => `“Read as ${names[name] ?? name}”`)
    .replace(
      /`(raise_limits|no_guess|preload|fonts|encoding|sheet|set|area|dpi|width|paper|fit|crop)(?:=([^`]*))?`/g,
      (_, name: string, value?: string) => `the command's --${name.replace("_", "-")}${value ? ` ${value}` : ""}`,
    );
}

export function showWarnings(lines: string[]): void {
  shown = [...new Set(lines)];
  const words = shown.map(inViewersWords);
  part("warnings").hidden = words.length === 0;
  part("warning-count").textContent = counted(words.length, "warning");
  part("first-warning").textContent = words[0] ?? "";
  part("warning-list").replaceChildren(...words.map((line) => element("li", {}, line)));
}

/** Those that are new come first. */
export function addWarnings(lines: string[]): void {
  showWarnings([...lines.filter((line) => !shown.includes(line)), ...shown]);
}
