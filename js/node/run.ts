/** Takes options, runs `staticseek index` with them, and gives what it said. */

import type { IndexOpt } from "../api/options.js";
import { runCommand, type MessageKind } from "./system.js";

/** Queries with their URLs: an object, or texts such as `"delivery=/shipping/"`. */
type Wishes = Record<string, string> | string | string[];

export interface BuildOptions extends IndexOpt {
  /** By default `auto`, which goes by the size of the text. */
  type?: "auto" | "linear" | "hybrid";
  /** The most files to write. */
  max_files?: number;
  /** Whether to index pages that say `noindex`, as those of a staging or internal site do. */
  ignore_noindex?: boolean;
  /** Patterns of the files to index though they say so. */
  keep_noindex?: string | string[];
  /** The page to put first for each query, as in `{ delivery: "/shipping/" }`. */
  pin?: Wishes;
  /** The page that must come first for each query, or else the build fails. */
  expect?: Wishes;
  /** A CSS selector, at which a box is written into each page. It also writes a results page. */
  inject?: string;
  /** Whether to also find English pages by their meaning. It needs the package `leptos-staticseek-meaning`. */
  meaning?: boolean;
  /** A folder with the model for that, which is otherwise downloaded. It implies `meaning`. */
  meaning_model?: string;
  /** Any other flags of `staticseek index`, such as `["--skip", "tags/**"]`. */
  flags?: string[];
}

export interface WriteOptions extends BuildOptions {
  /** The folder for `index.json` and its parts. */
  out: string;
  /** Whether to leave the summary and any warnings unprinted. */
  quiet?: boolean;
  /** Is given each line that says how far long work has come. By default those are printed, unless it is `quiet`. */
  progress?: (line: string) => void;
}

/** The flag, once for each value. */
function repeated(flag: string, given: Wishes = []): string[] {
  const isTexts = typeof given === "string" || Array.isArray(given);
  const texts = isTexts ? [given].flat() : Object.entries(given).map((entry) => entry.join("="));
  return texts.map((text) => `${flag}=${text}`);
}

function flagsOf({
  weights = [],
  synonyms = [],
  flags = [],
  pin,
  expect,
  keep_noindex,
  ...plain
}: WriteOptions): string[] {
  const lists = Array.isArray(synonyms) ? synonyms : Object.entries(synonyms).map((entry) => entry.flat());
  const given = Object.entries(plain).filter(([, value]) => value != null && value !== false);
  const flag = (name: string): string => `--${name.replaceAll("_", "-")}`;
  return [
    ...given.map(([name, value]) => (value === true ? flag(name) : `${flag(name)}=${String(value)}`)),
    ...weights.map(([field, weight]) => `--weight=${field}=${weight}`),
    ...lists.map((list) => `--synonyms=${String(list)}`),
    ...repeated("--pin", pin),
    ...repeated("--expect", expect),
    ...repeated("--keep-noindex", keep_noindex),
    ...flags,
  ];
}

/** The command's messages, by their kind. Throws with the cause if it fails. */
export function runIndex(input: string, given: WriteOptions, stdin = ""): Record<MessageKind, string[]> {
  if (!given?.out) throw new TypeError("staticseek: `out` must name a folder");
  const { quiet, progress = quiet ? undefined : console.error, ...options } = given;
  const said: Record<MessageKind, string[]> = { summary: [], nextStep: [], progress: [], warning: [], error: [] };
  const code = runCommand(["index", ...flagsOf(options), "--", input], {
    readStdin: () => Buffer.from(stdin),
    print() {},
    note: (kind, text) => (kind === "progress" ? progress?.(text) : said[kind].push(text)),
    isTerminal: () => false,
  });
  // Standard output may be a build script's own result.
  const lines = [...said.warning.map((text) => `warning: ${text}`), ...said.summary, ...said.nextStep];
  if (!quiet) process.stderr.write(lines.map((line) => `${line}\n`).join(""));
  if (code !== 0) throw new Error(`staticseek: ${said.error.join("\n")}`);
  return said;
}
