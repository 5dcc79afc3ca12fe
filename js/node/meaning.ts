/** Finds the package that has the runtime for `--meaning`. It is loaded only when that is asked for. */

import { createRequire } from "node:module";

const PACKAGE = "leptos-staticseek-meaning";

/** What `js/meaning/index.ts` exports. */
export function modelHost(): object {
  const require = createRequire(import.meta.url);
  const versionOf = (folder: string): string => (require(`${folder}/package.json`) as { version: string }).version;
  const wanted = versionOf(".");
  let found;
  try {
    found = versionOf(PACKAGE);
  } catch {
    found = undefined;
  }
  if (found !== wanted)
    throw new Error(
      `--meaning needs the package ${PACKAGE}, which has the model's runtime` +
        `${found ? `, and ${found} is the wrong version of it` : ""}. ` +
        `Install version ${wanted} beside leptos-staticseek, as the manual's page "Search by meaning" says`,
    );
  return require(PACKAGE) as object;
}
