/**
 * Defines `<static-seek>`. This file is all that a page view costs: it shows a working input, and
 * when the pointer reaches it or it gets the focus, fetches the wasm, which attaches to that same input.
 */

import fieldCss from "../../style/field.css";
import { forget, loadCode, type Code } from "./code.js";
import type * as Core from "./core.js";
import { setState, type StaticSeekEvents } from "./events.js";
import { adoptProperties, reflectProperties, type StaticSeekAttributes } from "./properties.js";
import { followScheme } from "./scheme.js";
import { keepKey, Shell } from "./shell.js";
import { failure, fetchWords, watchLanguage, word, type Failure } from "./words.js";

export type { Details, State, StaticSeekEvents } from "./events.js";
export type { StaticSeekAttributes } from "./properties.js";

let sheet: CSSStyleSheet | undefined;

/** Fetches the code once the page has nothing else to do. */
function preload(): void {
  if ((navigator as { connection?: { saveData?: boolean } }).connection?.saveData) return;
  const whenIdle = (): void => void (globalThis.requestIdleCallback ?? setTimeout)(() => loadCode());
  if (document.readyState === "complete") whenIdle();
  else addEventListener("load", whenIdle, { once: true });
}

// Importing this on a server does nothing.
const Base = globalThis.HTMLElement ?? (Object as unknown as typeof HTMLElement);

export class StaticSeekElement extends Base {
  /** Those that the shell shows. The core watches the others. */
  static readonly observedAttributes: string[] = [
    "mode",
    "compact",
    "shortcuts",
    "label",
    "placeholder",
    "lang",
    "strings",
    "preload",
  ];

  /** These set the attributes of the same names, and take objects. */
  declare indexes: StaticSeekAttributes["indexes"];
  declare strings: StaticSeekAttributes["strings"];

  readonly #shell = new Shell();
  readonly #shadow = this.attachShadow({ mode: "open", delegatesFocus: true });
  #mounted?: Core.Mount;
  #failed?: Code;
  #connection?: AbortController;
  #wanted = false;
  #unstyled = false;
  /** Whether it has asked for newer code by itself, which it does only once. */
  #renewed = false;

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
    for (const name of ["focusin", "input"]) this.#shell.root.addEventListener(name, (event) => void this.#wake(event));
    this.#shell.retry.onclick = () => {
      this.#shell.input.focus();
      void this.#wake();
    };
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
    this.#shell.open();
    this.#shell.input.focus();
  }

  connectedCallback(): void {
    adoptProperties(this);
    this.attributeChangedCallback();
    if (this.#connection) return;
    const { signal } = (this.#connection = new AbortController());
    const onKey = (event: KeyboardEvent): void => {
      if (!this.#shell.isOpenedBy(event)) return;
      event.preventDefault();
      this.show();
    };
    addEventListener("keydown", onKey, { signal });
    const language = watchLanguage(() => this.attributeChangedCallback());
    signal.addEventListener("abort", () => language.disconnect());
    followScheme(this, this.#shell.root, signal);
    addEventListener("online", () => this.#wanted && void this.#wake(), { signal });
    setState(this, "idle");
    const parameter = this.getAttribute("url-param");
    const isLinkedTo = [parameter, `${parameter}.filter`].some(
      (name) => name && new URLSearchParams(location.search).get(name),
    );
    // A results page offers its filters before any query.
    const hasFilters = this.getAttribute("mode") === "page" && this.getAttribute("show-filters") !== "false";
    if (this.#unstyled || this.query || isLinkedTo || hasFilters) void this.#wake();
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

  attributeChangedCallback(name?: string): void {
    if (name === "shortcuts") this.#shell.setShortcuts(this.getAttribute(name));
    if (this.isConnected && (this.getAttribute("preload") ?? "false") !== "false") preload();
    if (this.isConnected) fetchWords(this, () => this.#shell.update(this));
    if (this.#shell.update(this) && this.#mounted) {
      this.#unmount();
      void this.#wake();
    }
  }

  #unmount(): void {
    if (this.#mounted) this.#shell.dropWants();
    this.#mounted?.free();
    this.#mounted = undefined;
  }

  /** A cache may have kept code that the site no longer has. Returns whether there is anything left to try. */
  #renew(outdated: Code): boolean {
    if (this.#renewed) return false;
    this.#renewed = true;
    forget(outdated);
    this.#unmount();
    void this.#wake();
    return true;
  }

  async #wake(event?: Event): Promise<void> {
    // The button and the links under a failure must outlast the focus that comes before their click.
    if (this.#mounted || event?.composedPath().includes(this.#shell.trouble)) return;
    this.#wanted = true;
    const { notice } = this.#shell;
    if (this.query && this.getAttribute("state") !== "loading") {
      notice.textContent = word(this, "loading");
      setState(this, "loading");
    }
    const code = loadCode();
    try {
      const { prepare, mount } = await code.script;
      if (!this.#mounted) await prepare(this, this.#shell, code.ready);
      if (this.#mounted || !this.isConnected) return;
      notice.textContent = "";
      this.#shell.trouble.remove();
      if (!this.query) setState(this, "idle");
      this.#mounted = mount(this, this.#shell, () => queueMicrotask(() => this.#renew(code)));
    } catch (error) {
      this.#fail(error as Failure, code);
    }
  }

  #fail(error: Failure, code: Code): void {
    // Every key that was waiting for this code hears of the failure.
    if (this.#failed === code && !error.tooOld) return;
    this.#failed = code;
    if (!error.tooOld && error.kind !== "stalled" && this.#renew(code)) return;
    const { notice, retry, trouble } = this.#shell;
    this.#shell.dropWants();
    notice.textContent = failure(this, error);
    retry.hidden = Boolean(error.tooOld);
    notice.after(trouble);
    console.warn(`<static-seek>: ${error.message}`);
    setState(this, "error", undefined, error.message);
  }
}

reflectProperties(StaticSeekElement.prototype);

declare global {
  interface HTMLElementTagNameMap {
    "static-seek": StaticSeekElement;
  }
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it adds our events by merging
  interface GlobalEventHandlersEventMap extends StaticSeekEvents {}
}

if (globalThis.customElements && !customElements.get("static-seek"))
  customElements.define("static-seek", StaticSeekElement);
