export default defineNuxtConfig({
  compatibilityDate: "2025-07-01",
  telemetry: false,
  vue: { compilerOptions: { isCustomElement: (tag: string) => tag === "static-seek" } },
  vite: { optimizeDeps: { exclude: ["leptos-staticseek"] } },
  // These pages have no payloads, and this release of Nuxt fails to extract the one for "/".
  experimental: { payloadExtraction: false },
  nitro: { prerender: { routes: ["/search.json"] } },
});
