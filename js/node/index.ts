/** Writes indexes in parts, with the element's files beside them, from a build script. */

import { runIndex, type BuildOptions, type WriteOptions } from "./run.js";

export type { BuildOptions, WriteOptions };

export interface Report {
  /** What the command prints. */
  summary: string;
  warnings: string[];
}

function index(input: string, options: WriteOptions, stdin?: string): Report {
  const { summary, nextStep, warning } = runIndex(input, options, stdin);
  return { summary: `${[...summary, ...nextStep].join("\n")}\n`, warnings: warning };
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
