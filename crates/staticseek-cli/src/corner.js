/** Finds room for a search box on a page that has made none. The preview and the integrations share this. */

const CONTROLS = "a[href], button, input, select, textarea, summary, label, [role=button], [onclick], [tabindex='0']";
/** Pixels to keep from the edges and from any control, and between the places that are tried. */
const MARGIN = 8;
const STEP = 16;
/** How far down the page to look. */
const REACH = 2000;

/**
 * Puts it as near to the top right corner as it can go and cover no control. It scrolls with the
 * page, since a box that stayed on the screen would pass over every link.
 * @param {HTMLElement} box
 */
function place(box) {
  Object.assign(box.style, { position: "absolute", top: "0", left: "0" });
  const own = box.getBoundingClientRect();
  const controls = [...document.querySelectorAll(CONTROLS)].filter((control) => !box.contains(control));
  const taken = controls
    .flatMap((control) => [...control.getClientRects()])
    .filter(({ top, width }) => width && top + scrollY < REACH);
  const isFree = (/** @type {number} */ x, /** @type {number} */ y) =>
    taken.every(
      ({ left, right, top, bottom }) =>
        x >= right + MARGIN || x + own.width + MARGIN <= left || y >= bottom + MARGIN || y + own.height + MARGIN <= top,
    );
  const rightmost = Math.max(MARGIN, document.documentElement.clientWidth - own.width - MARGIN);
  for (let y = MARGIN - scrollY; ; y += STEP) {
    for (let x = rightmost; x >= Math.min(rightmost, Math.max(MARGIN, rightmost / 2)); x -= STEP) {
      if (isFree(x, y)) return void Object.assign(box.style, { top: `${y - own.top}px`, left: `${x - own.left}px` });
    }
  }
}

/** Keeps it there while the page's layout changes. @param {HTMLElement} box @param {AbortSignal} [signal] */
export function keepInCorner(box, signal) {
  const observer = new ResizeObserver(() => box.matches(":focus-within") || place(box));
  for (const element of [document.documentElement, document.body, box]) observer.observe(element);
  signal?.addEventListener("abort", () => observer.disconnect());
  place(box);
}
