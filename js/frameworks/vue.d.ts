/** Teaches Vue's templates the element: `import type {} from "leptos-staticseek/vue";` */

import type { EmitFn, HTMLAttributes, PublicProps } from "vue";

import type { StaticSeekAttributes, StaticSeekElement, StaticSeekEvents } from "./static-seek.js";

type Listeners = { [Name in keyof StaticSeekEvents]: (event: StaticSeekEvents[Name]) => void };

declare module "vue" {
  interface GlobalComponents {
    "static-seek": new () => StaticSeekElement & {
      $props: HTMLAttributes & StaticSeekAttributes & PublicProps;
      $emit: EmitFn<Listeners>;
    };
  }
}
