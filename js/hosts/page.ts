/** Runs on each page of a site that uses the Astro integration or the Vite plugin. */

import { keepInCorner } from "#corner";
import "../element/loader.js";
import type { PageSettings } from "./page-settings.js";

declare const STATICSEEK_SETTINGS: PageSettings;

const { addsBox, attributes, sameLanguage, waitsForVue, root } = STATICSEEK_SETTINGS;
/** Where VitePress and Starlight keep their search. */
const THEME_SLOTS = ".VPNavBarSearch, header .header > .title-wrapper + div";
const IN_THEME =
  "flex:0 1 20em;font-size:14px;--ss-font:400 14px var(--vp-font-family-base,var(--__sl-font,system-ui))";
const FLOATING = "z-index:100;width:max-content;max-width:14em";
const VUE_PATIENCE_MS = 10_000;

const box = document.createElement("static-seek");
box.setAttribute("mode", "dialog");
box.setAttribute("compact", "");
// `Search.astro` has the same mark.
box.setAttribute("data-placed", "");

let inCorner = new AbortController();
/** The boxes that have their index from here, each with the filters that the site gave it. */
const ownFilters = new WeakMap<Element, string | null>();

function placeBox(): void {
  const slot = document.querySelector(THEME_SLOTS);
  const isWanted = addsBox && [...document.querySelectorAll("static-seek")].every((other) => other === box);
  if (!isWanted) box.remove();
  else if (box.parentNode !== (slot ?? document.body)) {
    box.style.cssText = `${slot ? IN_THEME : FLOATING};${attributes.style ?? ""}`;
    (slot ?? document.body)?.append(box);
    inCorner.abort();
    inCorner = new AbortController();
    if (!slot && box.isConnected) keepInCorner(box, inCorner.signal);
  }
}

/** A box that the site has written itself keeps the attributes that it has. */
function configure(element: HTMLElement): void {
  const here = (path: string): string => new URL(path, import.meta.url).href;
  const all = { "index-url": here("index.json"), "url-base": root && here(root), ...attributes };
  for (const [name, value] of Object.entries(all)) {
    if (value == null || (element.hasAttribute(name) && !element.hasAttribute("data-placed"))) continue;
    // A content security policy may refuse the attribute, but not the property.
    if (name === "style") element.style.cssText += String(value);
    else element.setAttribute(name, typeof value === "string" ? value : JSON.stringify(value));
  }
  ownFilters.set(element, element.getAttribute("filters"));
}

function keepToLanguage(element: Element): void {
  const { lang } = document.documentElement;
  const filters = [ownFilters.get(element), lang && `lang:${lang}`].filter(Boolean).join();
  if (element.getAttribute("filters") !== filters) element.setAttribute("filters", filters);
}

/** A router may replace any of the page, or change its language, so this runs after every change to it. */
function furnish(): void {
  placeBox();
  for (const element of document.querySelectorAll("static-seek")) {
    if (!element.hasAttribute("index-url")) configure(element);
    if (sameLanguage && ownFilters.has(element)) keepToLanguage(element);
  }
}

/** Routers listen for clicks on links, and not all of them look inside a shadow root. */
function relay(event: MouseEvent): void {
  // Ctrl-Enter gives the link a target.
  const result = event
    .composedPath()
    .find((node) => node instanceof HTMLAnchorElement && node.matches(":is(.ss-result, .ss-all)[href]:not([target])"));
  const isPlain = !(event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
  if (!(result instanceof HTMLAnchorElement) || !isPlain) return;
  event.preventDefault();
  const link = document.body.appendChild(Object.assign(document.createElement("a"), { href: result.href }));
  link.click();
  link.remove();
}

/** Vue takes an element that it did not render for a failure of hydration. It sends no event when it is done. */
async function hydration(): Promise<void> {
  const deadline = Date.now() + VUE_PATIENCE_MS;
  const isHydrated = (): boolean => "__vue_app__" in (document.querySelector("#app") ?? {});
  while (!isHydrated() && Date.now() < deadline) await new Promise((resolve) => setTimeout(resolve, 50));
}

function start(): void {
  const changes = { childList: true, attributeFilter: ["lang"], subtree: true };
  new MutationObserver(furnish).observe(document.documentElement, changes);
  furnish();
}

document.addEventListener("click", relay);
if (waitsForVue) void hydration().then(start);
else start();
