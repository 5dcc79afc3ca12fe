import "leptos-staticseek/element";

import type { StaticSeekElement, StaticSeekEvents } from "leptos-staticseek/element";
import { useState, type ReactElement } from "react";

declare module "react" {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- how React learns of an element
  namespace JSX {
    interface IntrinsicElements {
      "static-seek": React.HTMLAttributes<StaticSeekElement> & Record<string, unknown>;
    }
  }
}

/** Keeps the chosen result in React's state, in place of following its link. */
export default function Picker(): ReactElement {
  const [chosen, choose] = useState<string>();
  const listen = (element: StaticSeekElement): (() => void) => {
    const onSelect = (event: StaticSeekEvents["static-seek-select"]): void => {
      event.preventDefault();
      choose(event.detail.href);
    };
    element.addEventListener("static-seek-select", onSelect);
    return () => element.removeEventListener("static-seek-select", onSelect);
  };
  return (
    <>
      {/* The element sets its own `state` attribute, which the server has not seen. */}
      <static-seek ref={listen} index-url="/search.json" url-template="/posts/{id}/" suppressHydrationWarning />
      <output>{chosen && `You chose ${chosen}`}</output>
    </>
  );
}
