/** The keys that open the dialog, from a list such as `mod+k /`. `src/view/shortcuts.rs` is the component's. */

const USUAL = "mod+k /";
const CHORD = /^((MOD|CTRL|META|ALT|SHIFT)\+)*[^+]+$/;
/** As `aria-keyshortcuts` names them. */
const MODIFIERS: Record<string, string> = { CTRL: "Control", META: "Meta", ALT: "Alt", SHIFT: "Shift" };

/** Modifiers and then a key, such as `["Control", "K"]`. `mod+k` is two of these: one with Ctrl, and one with ⌘. */
export type Shortcut = string[];

export function parseShortcuts(list: string | null): Shortcut[] {
  const entries = (list ?? USUAL).toUpperCase().match(/\S+/g) ?? [];
  const chords = entries.flatMap((entry) => {
    if (entry === "NONE") return [];
    if (CHORD.test(entry)) return [entry.replace("MOD+", "CTRL+"), entry.replace("MOD+", "META+")];
    console.warn(`<static-seek>: shortcuts: "${entry.toLowerCase()}" is not a key such as /, or a chord such as mod+k`);
    return [];
  });
  return [...new Set(chords)].map((chord) => chord.split("+").map((part) => MODIFIERS[part] ?? part));
}

/** The one to show on the button: the first of those with the fewest keys. */
export function hint(shortcuts: Shortcut[]): string {
  const [shortest = []] = [...shortcuts].sort((a, b) => a.length - b.length);
  return shortest.join("+").replace("Control", "Ctrl").replace("Meta", "⌘");
}

/** What the key types with no modifier, on a Latin keyboard. Shift turns `/` into `?`, and a Mac's Alt `k` into `˚`. */
const plainKey = ({ keyCode }: KeyboardEvent): string | undefined =>
  keyCode > 47 && keyCode < 91 ? String.fromCharCode(keyCode) : (";=,-./`"[keyCode - 186] ?? "[\\]'"[keyCode - 219]);

/** Shift may be held without being named, since some keyboards need it for `/`. */
export function isPressed(shortcut: Shortcut, event: KeyboardEvent): boolean {
  const isTyping = (event.composedPath()[0] as Partial<Element>).matches?.(":read-write, select");
  const isChord = event.ctrlKey || event.metaKey || event.altKey;
  const needsShift = shortcut.includes("Shift");
  // Autofill sends a keydown that has no key.
  const typesIt = event.key?.toUpperCase() === shortcut.at(-1) && (event.shiftKey || !needsShift);
  const isOnIt = plainKey(event) === shortcut.at(-1) && event.shiftKey === needsShift;
  return (
    !event.defaultPrevented &&
    (typesIt || isOnIt) &&
    event.ctrlKey === shortcut.includes("Control") &&
    event.metaKey === shortcut.includes("Meta") &&
    event.altKey === shortcut.includes("Alt") &&
    (isChord || !isTyping)
  );
}
