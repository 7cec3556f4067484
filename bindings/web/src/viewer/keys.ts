// The viewer's keys. Those that pan and zoom are the stage's own.
import { part } from "./parts.js";

/** Keys that press a button of the page. */
const BUTTONS: Record<string, string> = {
  "+": "zoom-in",
  "=": "zoom-in",
  "-": "zoom-out",
  "0": "fit",
  m: "measure",
  o: "open",
  pagedown: "next",
  pageup: "back",
  r: "rotate",
  s: "save",
};

export function listenForKeys(actions: { search(): void; escape(): void }): void {
  addEventListener("keydown", (event) => {
    const [key, target] = [event.key.toLowerCase(), event.target as Element];
    const isShown = document.body.dataset.state === "shown";
    const hasModifier = event.ctrlKey || event.metaKey || event.altKey;
    const isTyping = target.matches("select, input:not([type=checkbox], [type=color])");
    const button = BUTTONS[key];
    if (key === "escape") {
      if (isTyping) part("stage").focus();
      else if (!part("formats").matches(":popover-open")) actions.escape();
    } else if (isShown && (hasModifier ? key === "f" && !event.altKey : key === "/" && !isTyping)) {
      event.preventDefault();
      actions.search();
    } else if (button && !hasModifier && !isTyping && !event.defaultPrevented && (isShown || key === "o")) {
      event.preventDefault();
      part(button).click();
    }
  });
}
