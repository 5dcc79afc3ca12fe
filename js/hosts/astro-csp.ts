/** Lets the search run under the content security policy that Astro writes into each built page. */

/** A source or a hash. One with a `kind` may be for `script-src-elem` or `script-src-attr`, and not `script-src`. */
type Entry = string | { resource?: string; kind: string };
type Policy = boolean | { scriptDirective?: { resources?: Entry[]; hashes?: Entry[]; strictDynamic?: boolean } };

export interface PolicyConfig {
  security?: { csp?: Policy };
  /** Where Astro 5 has it. */
  experimental?: { csp?: Policy };
}

export const WASM_SOURCE = "'wasm-unsafe-eval'";

const kindOf = (entry: Entry): string => (typeof entry === "string" ? "default" : entry.kind);

const placeOf = (config: PolicyConfig): keyof PolicyConfig => (config.security?.csp ? "security" : "experimental");

/** The inline script that loads the module at `url`. */
export function loaderOf(url: string, config: PolicyConfig): string {
  const policy = config[placeOf(config)]?.csp;
  // 'strict-dynamic' refuses an import from an inline script, and Trusted Types refuse a script element.
  return typeof policy === "object" && policy.scriptDirective?.strictDynamic
    ? `document.head.append(Object.assign(document.createElement("script"), ${JSON.stringify({ type: "module", src: url })}));`
    : `import(${JSON.stringify(url)});`;
}

/** What to merge into the configuration. Nothing, if it has no policy or one that allows WebAssembly. */
export function allowWasm(config: PolicyConfig): object | undefined {
  const place = placeOf(config);
  const policy = config[place]?.csp;
  if (!policy) return undefined;
  const { resources = [], hashes = [] } = (policy === true ? undefined : policy.scriptDirective) ?? {};
  const sources = resources
    .filter((entry) => kindOf(entry) === "default")
    .map((entry) => (typeof entry === "string" ? entry : entry.resource));
  if (sources.includes(WASM_SOURCE) || sources.includes("'unsafe-eval'")) return undefined;

  const added: Entry[] = [WASM_SOURCE];
  // Astro gives a directive 'self' only while no source is named, so that has to be named now too.
  if (!sources.length) {
    added.unshift("'self'");
    const isForElements = (entry: Entry): boolean => kindOf(entry) === "element";
    if (hashes.some(isForElements) && !resources.some(isForElements))
      added.push({ resource: "'self'", kind: "element" });
  }
  // An object takes the place of `true`, so it needs the algorithm that `true` stands for.
  const algorithm = policy === true ? "SHA-256" : undefined;
  return { [place]: { csp: { algorithm, scriptDirective: { resources: added } } } };
}
