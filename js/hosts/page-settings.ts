/** What the build tells the script that runs on each page. It is written at the top of that script's file. */

import type { StaticSeekAttributes } from "../element/properties.js";

export type BoxAttributes = StaticSeekAttributes & { class?: string; style?: string };

export interface PageSettings {
  /** Whether to add a box to a page that has none. */
  addsBox: boolean;
  attributes: BoxAttributes;
  sameLanguage: boolean;
  /** Whether Vue is going to hydrate the page. */
  waitsForVue: boolean;
  /** For a site that may be put anywhere: the way from the script's folder to the site's root. */
  root?: string;
}
