/**
 * Defines `<static-seek>`. This file is all that a page view costs: it shows a working input, and
 * when the pointer reaches it or it gets the focus, fetches the wasm, which attaches to that same input.
 */

import fieldCss from "../../style/field.css";
import { loadCode } from "./code.js";
import type * as Core from "./core.js";
import { setState, type StaticSeekEvents } from "./events.js";
import { followScheme } from "./scheme.js";
import { isShortcut, keepKey, Shell } from "./shell.js";
import { failure, word, type Failure } from "./words.js";

export type { Details, State, StaticSeekEvents } from "./events.js";

let sheet: CSSStyleSheet | undefined;

// Importing this on a server does nothing.
const Base = globalThis.HTMLElement ?? (Object as unknown as typeof HTMLElement);

export class StaticSeekElement extends Base {
  /** Those that the shell shows. The core watches the others. */
  static readonly observedAttributes: string[] = ["mode", "compact", "label", "placeholder", "lang", "strings"];

  readonly #shell = new Shell();
  readonly #shadow = this.attachShadow({ mode: "open", delegatesFocus: true });
  /** Shows the element's children, if the search cannot run. */
  readonly #fallback = document.createElement("slot");
  #mounted?: Core.Mount;
  #connection?: AbortController;
  #wanted = false;
  #unstyled = false;

  constructor() {
    super();
    try {
      // Unlike <style>, a constructed sheet is allowed under any content security policy.
      if (!sheet)
        (sheet = new CSSStyleSheet()).replaceSync(`:host{display:block}:host([hidden]){display:none}${fieldCss}`);
      this.#shadow.adoptedStyleSheets = [sheet];
    } catch {
      this.#unstyled = true;
    }
    for (const name of ["keydown", "keypress", "keyup"] as const) this.addEventListener(name, keepKey);
    this.#shadow.append(this.#shell.root);
    // A pointer is over the box for a moment before it clicks.
    this.addEventListener("pointerenter", loadCode);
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
      if (!this.#shell.dialog.isConnected || !isShortcut(event) || !this.#shell.isOnScreen()) return;
      event.preventDefault();
      this.show();
    };
    addEventListener("keydown", onKey, { signal });
    followScheme(this, this.#shell.root, signal);
    addEventListener("online", () => this.#wanted && void this.#wake(), { signal });
    setState(this, "idle");
    const parameter = this.getAttribute("url-param");
    if (this.#unstyled || this.query || (parameter && new URLSearchParams(location.search).get(parameter)))
      void this.#wake();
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
    try {
      const { script, ready } = loadCode();
      const { prepare, mount } = await script;
      if (!this.#mounted) await prepare(this, this.#shell, ready);
      if (this.#mounted || !this.isConnected) return;
      notice.textContent = "";
      this.#fallback.remove();
      if (!this.query) setState(this, "idle");
      this.#mounted = mount(this, this.#shell);
    } catch (error) {
      const { message } = error as Failure;
      notice.textContent = failure(this, error as Failure);
      console.warn(`<static-seek>: ${message}`);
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
