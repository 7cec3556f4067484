// The progress of what the workers do, and the button that cancels it.
import { onClick, part, partOf } from "./parts.js";

export interface Task {
  words: string;
  /** From 0 to 1, if it is known. */
  progress?: number;
  cancel(): void;
}

/** The last one shows. */
const tasks = new Map<"reading" | "saving", Task>();

export function setTask(name: "reading" | "saving", task: Task | undefined): void {
  if (task) tasks.set(name, task);
  else tasks.delete(name);
  const [shown, bar] = [[...tasks.values()].at(-1), partOf(HTMLProgressElement, "progress")];
  part("work").hidden = !shown;
  part("task").textContent = shown?.words ?? "";
  if (shown?.progress === undefined) bar.removeAttribute("value");
  else bar.value = shown.progress;
}

export function cancelTask(): void {
  [...tasks.values()].at(-1)?.cancel();
}

onClick("cancel", cancelTask);
