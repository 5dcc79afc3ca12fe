export default defineNuxtConfig({
  compatibilityDate: "2025-07-01",
  telemetry: false,
  vue: { compilerOptions: { isCustomElement: (tag: string) => tag === "static-seek" } },
  nitro: { prerender: { routes: ["/search.json"] } },
});
