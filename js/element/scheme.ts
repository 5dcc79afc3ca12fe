/**
 * Whether the page is light or dark. Many themes switch colours without setting `color-scheme`, so
 * the colours are looked at. `src/view/scheme.rs` does the same for the component.
 */

/** From 0 to 1, for a computed colour that is mostly opaque. */
function lightness(colour: string): number | undefined {
  const [a = 0, b = 0, c = 0, alpha = 1] = colour.match(/(?<=[( ])-?[\d.]+/g)?.map(Number) ?? [];
  if (alpha <= 0.5) return undefined;
  if (colour.startsWith("rgb")) return (a + b + c) / 765;
  return colour.startsWith("color") ? (a + b + c) / 3 : colour.startsWith("l") ? a / 100 : a;
}

function ancestors(element: Element): Element[] {
  const parent = element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host;
  return parent ? [parent, ...ancestors(parent)] : [];
}

/** By the nearest background that is more than a bar, or else by the page's text. */
function isDark(host: Element): boolean {
  for (const element of ancestors(host)) {
    const background = lightness(getComputedStyle(element).backgroundColor);
    const isLarge = (): boolean => element.matches("body, html") || element.clientHeight > innerHeight / 2;
    if (background !== undefined && isLarge()) return background < 0.5;
  }
  return (lightness(getComputedStyle(document.body ?? host).color) ?? 0) > 0.5;
}

/** Keeps `data-scheme` on `root` in step with what is around `host`. */
export function followScheme(host: Element, root: HTMLElement, signal: AbortSignal): void {
  const update = (): void => void (root.dataset.scheme = isDark(host) ? "dark" : "light");
  const observer = new MutationObserver(update);
  for (const element of ancestors(host)) observer.observe(element, { attributes: true });
  signal.onabort = () => observer.disconnect();
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", update, { signal });
  for (const name of ["load", "transitionend", "focusin"]) addEventListener(name, update, { signal });
  update();
}
