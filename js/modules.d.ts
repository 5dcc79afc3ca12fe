declare module "*.css" {
  const text: string;
  export default text;
}

/**
 * The build writes this. Files are named by their content, so that no script meets the wasm of another
 * release. Each URL is spelt out, so that a site's bundler copies the file.
 */
declare module "#files" {
  export function engineUrl(): URL;
  export const ENGINE_BYTES: number;
  /** The files of each chunk. Several chunks may share one. */
  export const CHUNKS: Record<string, string[]>;
  /** The pieces of each file. */
  export const CHUNK_FILES: Record<string, import("./code/queue.js").CodeFile[]>;
  export const LANGUAGES: Record<string, () => URL>;
  export const LOCALES: Record<string, () => Promise<{ default: string }>>;
  /** Their URLs, from a script that no bundler has moved. */
  export const LOCALE_FILES: Record<string, string>;
  /** Those whose words the loader does not carry. */
  export const SHELL_LOCALES: typeof LOCALES;
  export function gpuUrl(): URL;
  export function wholeUrl(): URL;
}

/** The build writes this: the whole engine in base64. */
declare module "#embedded" {
  export const WASM: string;
}

/** `crates/staticseek-cli/src/corner.js`, which the command's preview serves too. */
declare module "#corner" {
  export function keepInCorner(box: HTMLElement, signal?: AbortSignal): void;
}

declare module "spdx-satisfies" {
  export default function satisfies(expression: string, accepted: string[]): boolean;
}
