/**
 * Defines `<static-seek>`. This file is all that a page view costs: it shows a working input, and
 * on first focus fetches the wasm, which attaches to that same input.
 */

import fieldCss from "../../style/field.css";
import type * as Core from "./core.js";
import { setState, type StaticSeekEvents } from "./events.js";
import { isShortcut, Shell } from "./shell.js";
import { word } from "./words.js";

export type { Details, State, StaticSeekEvents } from "./events.js";

const CODE_TIMEOUT_MS = 60_000;

let core: Promise<typeof Core> | undefined;
let attempts = 0;
let sheet: CSSStyleSheet | undefined;

async function loadCore(): Promise<typeof Core> {
  if (typeof WebAssembly !== "object") throw new Error("WebAssembly is turned off in this browser");
  // A browser remembers an import that failed, so another attempt needs another URL.
  const again = attempts++ && `./static-seek-core.js?attempt=${attempts}`;
  const [module, wasm] = await Promise.all([
    again ? (import(/* @vite-ignore */ again) as Promise<typeof Core>) : import("./core.js"),
    fetch(new URL("./static-seek.wasm", import.meta.url), { signal: AbortSignal.timeout(CODE_TIMEOUT_MS) }),
  ]);
  await module.start(wasm);
  return module;
}

// Importing this on a server does nothing.
const Base = globalThis.HTMLElement ?? (Object as unknown as typeof HTMLElement);

export class StaticSeekElement extends Base {
  static readonly observedAttributes: string[] = (
    "index-url mode label placeholder min-chars max-results debounce backend match ranking sort filters show-filters " +
    "title-field url-field url-template description-field url-param highlight lang strings"
  ).split(" ");

  readonly #shell = new Shell();
  readonly #shadow = this.attachShadow({ mode: "open", delegatesFocus: true });
  /** Shows the element's children, if the search cannot run. */
  readonly #fallback = document.createElement("slot");
  #mounted?: Core.Mounted;
  #connection?: AbortController;
  #wanted = false;

  constructor() {
    super();
    // Unlike <style>, a constructed sheet is allowed under any content security policy.
    if (!sheet)
      (sheet = new CSSStyleSheet()).replaceSync(`:host{display:block}:host([hidden]){display:none}${fieldCss}`);
    this.#shadow.adoptedStyleSheets = [sheet];
    this.#shadow.append(this.#shell.root);
    for (const name of ["focusin", "input"]) this.#shell.root.addEventListener(name, () => void this.#wake());
  }

  /** What is in the input. Setting it searches. */
  get query(): string {
    return this.#shell.input.value;
  }

  set query(query: string) {
    this.#shell.input.value = query;
    this.#shell.input.dispatchEvent(new Event("input", { bubbles: true }));
  }

  /** Opens the dialog, or in the other modes focuses the input. */
  show(): void {
    const { dialog, input } = this.#shell;
    if (dialog.isConnected && !dialog.open) dialog.showModal();
    input.focus();
  }

  connectedCallback(): void {
    this.attributeChangedCallback();
    if (this.#connection) return;
    const { signal } = (this.#connection = new AbortController());
    const onKey = (event: KeyboardEvent): void => {
      if (!this.#shell.dialog.isConnected || !isShortcut(event)) return;
      event.preventDefault();
      this.show();
    };
    addEventListener("keydown", onKey, { signal });
    addEventListener("online", () => this.#wanted && void this.#wake(), { signal });
    setState(this, "idle");
    const parameter = this.getAttribute("url-param");
    if (this.query || (parameter && new URLSearchParams(location.search).get(parameter))) void this.#wake();
  }

  disconnectedCallback(): void {
    // An element that is only being moved is back by then, and keeps its index.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#connection?.abort();
      this.#connection = undefined;
      this.#unmount();
    });
  }

  attributeChangedCallback(): void {
    if (this.#shell.update(this) && this.#mounted) {
      this.#unmount();
      void this.#wake();
    }
    this.#mounted?.update();
  }

  #unmount(): void {
    this.#mounted?.free();
    this.#mounted = undefined;
  }

  async #wake(): Promise<void> {
    if (this.#mounted) return;
    this.#wanted = true;
    const { notice } = this.#shell;
    if (this.query && this.getAttribute("state") !== "loading") {
      notice.textContent = word(this, "loading");
      setState(this, "loading");
    }
    const loading = (core ??= loadCore());
    try {
      const { mount } = await loading;
      if (this.#mounted || !this.isConnected) return;
      notice.textContent = "";
      this.#fallback.remove();
      if (!this.query) setState(this, "idle");
      this.#mounted = mount(this, this.#shell);
    } catch (error) {
      if (core === loading) core = undefined;
      const message = error instanceof Error ? error.message : String(error);
      notice.textContent = word(this, "error").replace("{cause}", () => message);
      this.#shadow.append(this.#fallback);
      setState(this, "error", undefined, message);
    }
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "static-seek": StaticSeekElement;
  }
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it adds our events by merging
  interface GlobalEventHandlersEventMap extends StaticSeekEvents {}
}

if (globalThis.customElements && !customElements.get("static-seek"))
  customElements.define("static-seek", StaticSeekElement);
