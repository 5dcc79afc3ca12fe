/** The element's attributes as frameworks give them. */

import type { IndexSource } from "../types.js";

type Flag = boolean | "" | "true" | "false";

export interface StaticSeekAttributes {
  "index-url"?: string;
  indexes?: (IndexSource | string)[] | string;
  mode?: "dropdown" | "dialog" | "page";
  compact?: Flag;
  shortcuts?: string;
  label?: string;
  placeholder?: string;
  "min-chars"?: number | string;
  "max-results"?: number | string;
  debounce?: number | string;
  backend?: "auto" | "gpu" | "cpu";
  match?: "all" | "best";
  ranking?: "bm25" | "tfidf";
  sort?: "relevance" | "newest" | "oldest";
  "sort-by"?: string;
  filters?: string;
  "show-filters"?: Flag;
  "title-field"?: string;
  "url-field"?: string;
  "url-template"?: string;
  "url-base"?: string;
  "description-field"?: string;
  "url-param"?: string;
  "results-url"?: string;
  highlight?: Flag;
  preload?: Flag;
  recent?: Flag;
  lang?: string;
  strings?: Record<string, string | Record<string, string>> | string;
}

/**
 * A framework sets a property where the element has one. Otherwise it would write an object as
 * "[object Object]", and React would drop a `false`.
 */
const PROPERTIES = ["indexes", "strings", "show-filters"];

export function reflectProperties(prototype: object): void {
  for (const name of PROPERTIES) {
    Object.defineProperty(prototype, name, {
      get(this: Element): unknown {
        const text = this.getAttribute(name);
        try {
          return JSON.parse(text ?? "");
        } catch {
          return text ?? undefined;
        }
      },
      set(this: Element, value: unknown): void {
        if (value == null) this.removeAttribute(name);
        else this.setAttribute(name, typeof value === "string" ? value : JSON.stringify(value));
      },
    });
  }
}

/**
 * Takes up those that were set before the element was defined. React and Vue set none then: they write an attribute,
 * which keeps nothing of an object.
 */
export function adoptProperties(element: Element): void {
  for (const name of PROPERTIES) {
    if (Object.hasOwn(element, name)) {
      const value: unknown = Reflect.get(element, name);
      Reflect.deleteProperty(element, name);
      Reflect.set(element, name, value);
    }
    if (element.getAttribute(name)?.includes("[object Object]")) {
      console.error(
        `<static-seek>: ${name} is "[object Object]", since it was rendered before the element was defined. Pass JSON.stringify(${name}), or import "leptos-staticseek/element" before your app renders.`,
      );
    }
  }
}
