// Building elements. Text goes in as text nodes only, so no file can bring markup.
import { createElement, type IconNode } from "lucide";

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function icon(shape: IconNode): SVGElement {
  return createElement(shape, { "aria-hidden": "true", width: 18, height: 18 });
}
