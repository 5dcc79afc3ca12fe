/** A Starlight plugin: the Astro integration, with our box as the theme's `Search` component. */

import staticseek, { type Options } from "./astro.js";

export type { Options };

interface Setup {
  config: { components?: Record<string, string | undefined> };
  updateConfig(config: object): void;
  addIntegration(integration: ReturnType<typeof staticseek>): void;
}

export default function starlightStaticseek(options: Options = {}): {
  name: string;
  hooks: { "config:setup"(setup: Setup): void };
} {
  return {
    name: "leptos-staticseek",
    hooks: {
      "config:setup"({ config, updateConfig, addIntegration }) {
        // An override of the site's own stays.
        updateConfig({
          pagefind: false,
          components: { Search: "leptos-staticseek/Search.astro", ...config.components },
        });
        addIntegration(staticseek({ ...options, box: false }));
      },
    },
  };
}
