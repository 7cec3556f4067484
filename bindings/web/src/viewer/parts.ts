// The elements of index.html that the scripts use.
import {
  ChevronDown,
  ChevronLeft,
  ChevronRight,
  ChevronUp,
  Download,
  FileDiff,
  FileX,
  FolderOpen,
  type IconNode,
  Lock,
  Maximize,
  Minus,
  Plus,
  RotateCw,
  Ruler,
  SlidersHorizontal,
  TriangleAlert,
} from "lucide";
import { icon } from "../dom.js";

const ICONS: Record<string, IconNode> = {
  back: ChevronLeft,
  compare: FileDiff,
  down: ChevronDown,
  fit: Maximize,
  lock: Lock,
  minus: Minus,
  next: ChevronRight,
  open: FolderOpen,
  panel: SlidersHorizontal,
  plus: Plus,
  refused: FileX,
  rotate: RotateCw,
  ruler: Ruler,
  save: Download,
  up: ChevronUp,
  warning: TriangleAlert,
};

export function addIcons(): void {
  for (const [name, shape] of Object.entries(ICONS)) {
    for (const holder of document.querySelectorAll(`[data-icon="${name}"]`)) holder.prepend(icon(shape));
  }
}

export function partOf<Sort extends HTMLElement>(sort: new () => Sort, id: string): Sort {
  const found = document.getElementById(id);
  if (!(found instanceof sort)) throw new Error(`index.html lacks #${id}`);
  return found;
}

export function part(id: string): HTMLElement {
  return partOf(HTMLElement, id);
}

export function onClick(id: string, action: () => unknown): void {
  part(id).addEventListener("click", () => void action());
}

/** The same action for each button in a part, which is told that button's value. */
export function onChoice(id: string, action: (value: string) => unknown): void {
  for (const button of part(id).querySelectorAll("button"))
    button.addEventListener("click", () => void action(button.value));
}
