/** Writes indexes in parts, with the element's files beside them, from a build script. */

import type { IndexOpt } from "../api/options.js";
import { runCommand } from "./system.js";

export interface BuildOptions extends IndexOpt {
  /** By default `auto`, which goes by the size of the text. */
  type?: "auto" | "linear" | "hybrid";
  /** The most files to write. */
  max_files?: number;
  /** Whether to index pages that say `noindex`, as those of a staging or internal site do. */
  ignore_noindex?: boolean;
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

export interface Report {
  /** What the command prints. */
  summary: string;
  warnings: string[];
}

function flagsOf({ weights = [], synonyms = [], flags = [], ...plain }: WriteOptions): string[] {
  const lists = Array.isArray(synonyms) ? synonyms : Object.entries(synonyms).map((entry) => entry.flat());
  const given = Object.entries(plain).filter(([, value]) => value != null && value !== false);
  const flag = (name: string): string => `--${name.replace(/_|(?=[A-Z])/g, "-").toLowerCase()}`;
  return [
    ...given.map(([name, value]) => (value === true ? flag(name) : `${flag(name)}=${String(value)}`)),
    ...weights.map(([field, weight]) => `--weight=${field}=${weight}`),
    ...lists.map((list) => `--synonyms=${String(list)}`),
    ...flags,
  ];
}

function index(input: string, given: WriteOptions, stdin = ""): Report {
  if (!given?.out) throw new TypeError("staticseek: `out` must name a folder");
  const { quiet, progress = quiet ? undefined : console.error, ...options } = given;
  const printed = ["", "", ""];
  const print = (descriptor: number, text: string): void => {
    const isProgress = descriptor === 2 && !/^(warning|error): /.test(text);
    if (isProgress) progress?.(text.trimEnd());
    else printed[descriptor] += text;
  };
  const code = runCommand(["index", ...flagsOf(options), "--", input], {
    readStdin: () => Buffer.from(stdin),
    print,
    isTerminal: () => false,
  });
  const [, summary = "", errors = ""] = printed;
  if (code !== 0) throw new Error(`staticseek: ${errors.replace(/^[^]*?^error: /m, "").trim()}`);
  // Standard output may be a build script's own result.
  if (!quiet) process.stderr.write(errors + summary);
  return { summary, warnings: [...errors.matchAll(/^warning: (.*)/gm)].map(([, warning]) => warning ?? "") };
}

/** Indexes documents, as `createIndex` does. Rejects with the cause. */
export async function writeIndex(documents: readonly unknown[], options: WriteOptions): Promise<Report> {
  if (!Array.isArray(documents)) throw new TypeError("staticseek: the documents must be an array");
  return index(
    "-",
    options,
    JSON.stringify(documents, (_, value: unknown) => (typeof value === "bigint" ? String(value) : value)),
  );
}

/** Indexes a folder of HTML or Markdown, as `staticseek index` does. Rejects with the cause. */
export async function indexSite(folder: string, options: WriteOptions): Promise<Report> {
  return index(folder, options);
}
