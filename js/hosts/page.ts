/** Runs on each page of a site that uses the Astro integration or the Vite plugin. */

import { keepInCorner } from "#corner";
import "../element/loader.js";

const HERE = new URL(import.meta.url);
/** Where VitePress and Starlight keep their search. */
const THEME_SLOTS = ".VPNavBarSearch, header .header > .title-wrapper + div";
const IN_THEME =
  "flex:0 1 20em;font-size:14px;--ss-font:400 14px var(--vp-font-family-base,var(--__sl-font,system-ui))";
const FLOATING = "z-index:100;width:max-content;max-width:14em";

const box = document.createElement("static-seek");
box.setAttribute("mode", "dialog");
box.setAttribute("compact", "");

let inCorner = new AbortController();

/** A router may replace any of the page, so this runs after every change to it. */
function furnish(): void {
  // Vue takes an element that it did not render for a failure of hydration.
  if (HERE.searchParams.get("host") === "vitepress" && !("__vue_app__" in (document.querySelector("#app") ?? {}))) {
    return void setTimeout(furnish, 50);
  }
  const slot = document.querySelector(THEME_SLOTS);
  const isWanted =
    HERE.searchParams.get("box") !== "no" &&
    [...document.querySelectorAll("static-seek")].every((other) => other === box);
  if (!isWanted) box.remove();
  else if (box.parentNode !== (slot ?? document.body)) {
    box.style.cssText = slot ? IN_THEME : FLOATING;
    (slot ?? document.body)?.append(box);
    inCorner.abort();
    inCorner = new AbortController();
    if (!slot && box.isConnected) keepInCorner(box, inCorner.signal);
  }
  for (const element of document.querySelectorAll("static-seek:not([index-url])")) {
    element.setAttribute("index-url", new URL("index.json", HERE).href);
    // A site with a relative base may be anywhere, and its links start from wherever that is.
    const root = HERE.searchParams.get("root");
    if (root) element.setAttribute("url-base", new URL(root, HERE).href);
  }
}

/** Routers listen for clicks on links, and not all of them look inside a shadow root. */
function relay(event: MouseEvent): void {
  const result = event
    .composedPath()
    .find((node) => node instanceof HTMLAnchorElement && node.matches(".ss-result[href]"));
  const isPlain = !(event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
  if (!(result instanceof HTMLAnchorElement) || !isPlain) return;
  event.preventDefault();
  const link = document.body.appendChild(Object.assign(document.createElement("a"), { href: result.href }));
  link.click();
  link.remove();
}

new MutationObserver(furnish).observe(document.documentElement, { childList: true, subtree: true });
document.addEventListener("click", relay);
furnish();
