declare module "*.css" {
  const text: string;
  export default text;
}

/** The build writes this. Each URL is spelt out, so that a site's bundler copies the file. */
declare module "#language-urls" {
  export const LANGUAGE_URLS: Map<string, () => URL>;
}

/** The build writes this: `index.wasm` in base64. */
declare module "#embedded" {
  export const WASM: string;
}
