/** Teaches React's JSX the element: `import type {} from "leptos-staticseek/jsx";` */

import type { DetailedHTMLProps, HTMLAttributes } from "react";

import type { StaticSeekAttributes, StaticSeekElement, StaticSeekEvents } from "./static-seek.js";

/** React 19 listens for a custom event by its own name: `onstatic-seek-settled`. */
type Listeners = { [Name in keyof StaticSeekEvents as `on${Name}`]?: (event: StaticSeekEvents[Name]) => void };

declare module "react" {
  namespace JSX {
    interface IntrinsicElements {
      "static-seek": DetailedHTMLProps<HTMLAttributes<StaticSeekElement>, StaticSeekElement> &
        StaticSeekAttributes &
        Listeners;
    }
  }
}
