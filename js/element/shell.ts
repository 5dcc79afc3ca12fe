/** The markup that `<StaticSeek/>` has before any search, made without its wasm. */

import { hint, isPressed, parseShortcuts, type Shortcut } from "./shortcuts.js";
import { strings, word } from "./words.js";

type Attributes = Record<string, string | false>;

function set(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === false) element.removeAttribute(name);
    else element.setAttribute(name, value);
  }
}

/** An element that is the part `name`, and has the class `ss-name`. */
function part<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  name: string,
  attributes: Attributes = {},
  ...children: Node[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  set(element, { class: `ss-${name}`, part: name, ...attributes });
  element.append(...children);
  return element;
}

export class Shell {
  readonly input = part("input", "input", {
    type: "search",
    dir: "auto",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    enterkeyhint: "search",
  });
  readonly notice = part("p", "notice", { role: "status" });
  readonly retry = part("button", "retry", { type: "button" });
  /** Follows the notice if the search cannot run, and shows the element's children. */
  readonly trouble = part("div", "trouble", {}, this.retry, document.createElement("slot"));
  readonly #label = part("span", "label");
  readonly box = part("div", "box", {}, part("label", "field", {}, this.#label, this.input), this.notice);
  readonly root = part("div", "root", { class: "ss" });
  readonly #prompt = part("span", "prompt");
  readonly #key = part("kbd", "key", { "aria-hidden": "true" });
  readonly #trigger = part("button", "trigger", { type: "button", "aria-haspopup": "dialog" }, this.#prompt, this.#key);
  readonly #close = part("button", "close", { type: "button" });
  readonly dialog = part("dialog", "dialog");
  #shortcuts: Shortcut[] = [];

  constructor() {
    this.setShortcuts(null);
    this.#trigger.onclick = () => this.open();
    // A selection that is dragged out of the input also ends in a click on the dialog.
    let pressed: EventTarget | null;
    this.dialog.onpointerdown = ({ target }) => (pressed = target);
    this.dialog.onclick = ({ target }) => {
      if ((target === this.dialog && pressed === target) || target === this.#close) this.dialog.close();
    };
    // For the wasm, which may come later: whether the visitor is waiting for a list, or has pressed Enter too.
    this.input.onkeydown = this.input.oninput = (event: Event) => {
      const isEnter = (event as KeyboardEvent).keyCode === 13;
      if (isEnter && this.trouble.isConnected) this.retry.click();
      else set(this.input, { "data-wants": isEnter ? "first" : "list" });
    };
    this.input.onblur = () => this.dropWants();
  }

  dropWants(): void {
    set(this.input, { "data-wants": false });
  }

  /** Opens the dialog, with any old query selected so that typing replaces it. */
  open(): void {
    if (!this.dialog.isConnected || this.dialog.open) return;
    this.dialog.showModal();
    this.input.select();
  }

  setShortcuts(list: string | null): void {
    this.#shortcuts = parseShortcuts(list);
    const names = this.#shortcuts.map((shortcut) => shortcut.join("+"));
    set(this.#trigger, { "aria-keyshortcuts": names.join(" ") || false });
    this.#key.textContent = hint(this.#shortcuts);
    this.#key.hidden = !names.length;
  }

  /** Whether a key anywhere on the page is for this box. */
  isOpenedBy(event: KeyboardEvent): boolean {
    const isShortcut = this.#shortcuts.some((shortcut) => isPressed(shortcut, event));
    return isShortcut && this.dialog.isConnected && this.#isOnScreen();
  }

  /** A theme may have one box for wide screens and one for narrow, and hide one or slide it away. */
  #isOnScreen(): boolean {
    const { left, right } = this.root.getBoundingClientRect();
    return right > 0 && left < innerWidth && getComputedStyle(this.root).visibility === "visible";
  }

  /** Brings the markup in line with the attributes. Returns whether the mode has changed. */
  update(host: Element): boolean {
    const asked = host.getAttribute("mode");
    const mode = asked === "dialog" || asked === "page" ? asked : "dropdown";
    const label = host.getAttribute("label") ?? word(host, "label");
    this.#label.textContent = this.dialog.ariaLabel = label;
    this.#prompt.textContent = this.input.placeholder = String(
      host.getAttribute("placeholder") ?? strings(host).placeholder ?? label,
    );
    this.#close.textContent = word(host, "close");
    this.retry.textContent = word(host, "retry");
    this.root.toggleAttribute("data-compact", (host.getAttribute("compact") ?? "false") !== "false");
    if (this.root.dataset.mode === mode) return false;

    this.root.dataset.mode = mode;
    const combobox = mode !== "page";
    set(this.input, {
      role: combobox && "combobox",
      "aria-autocomplete": combobox && "list",
      "aria-expanded": combobox && "false",
    });
    this.dialog.close();
    this.#close.remove();
    if (mode === "dialog") {
      this.notice.before(this.#close);
      this.dialog.append(this.box);
    }
    this.root.replaceChildren(...(mode === "dialog" ? [this.#trigger, this.dialog] : [this.box]));
    return true;
  }
}

/**
 * Themes take single letters as shortcuts, and see this element where they look for an input.
 * Chords, Tab and an Escape that did nothing here are still the page's.
 */
export function keepKey(event: KeyboardEvent): void {
  const isThePages = (event.ctrlKey && !event.altKey) || event.metaKey || ["Tab", "Escape"].includes(event.key);
  const isOnButton = (event.composedPath()[0] as Element).matches(".ss-trigger");
  if (event.defaultPrevented || !(isThePages || isOnButton)) event.stopPropagation();
}
