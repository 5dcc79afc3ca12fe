/** Fills in a site's `<template>` for a result. Text from an index only ever becomes text nodes. */

import type { SearchResult } from "../types.js";

/** Holds a filled template, which the wasm hands over as a property. */
class Holder extends HTMLElement {
  set content(content: Node) {
    this.replaceChildren(content);
  }
}
if (!customElements.get("static-seek-result")) customElements.define("static-seek-result", Holder);

/** Pieces of text, plain and marked in turn. */
export type Pieces = string[];

function nodes(pieces: Pieces): (Node | string)[] {
  return pieces.map((text, n) => {
    if (n % 2 === 0) return text;
    const mark = Object.assign(document.createElement("mark"), { textContent: text });
    mark.part.add("mark");
    return mark;
  });
}

function keyText(key: SearchResult["key"], path: string): string {
  const step = (value: unknown, name: string): unknown =>
    value && Object.hasOwn(value, name) ? (value as Record<string, unknown>)[name] : undefined;
  return [path.split(".").reduce(step, key) ?? []].flat().join(path === "breadcrumb" ? " › " : ", ");
}

/** An image's address is relative to the page that names it, which is at `href`. */
function resolved(url: string, href: string): string | undefined {
  try {
    return url && new URL(url, new URL(href, document.baseURI)).href;
  } catch {
    return undefined;
  }
}

export function fill(
  template: HTMLTemplateElement,
  result: SearchResult,
  href: string,
  shown: Map<string, Pieces>,
): Node {
  const content = document.importNode(template.content, true);
  // React and Vue put a template's children in the element itself.
  content.append(...[...template.childNodes].map((child) => child.cloneNode(true)));
  for (const slot of content.querySelectorAll<HTMLElement>("[data-field]")) {
    const name = slot.dataset.field ?? "";
    const pieces = shown.get(name) ?? [keyText(result.key, name)];
    slot.replaceChildren(...nodes(pieces));
    slot.hidden = !pieces.join("");
  }
  for (const image of content.querySelectorAll<HTMLImageElement>("img[data-src]")) {
    const url = resolved(keyText(result.key, image.dataset.src ?? ""), href);
    if (url) image.src = url;
    else image.remove();
  }
  return content;
}
