import staticseek from "leptos-staticseek/vite";
import { defineConfig } from "vitepress";

export default defineConfig({
  title: "Kitchen",
  srcExclude: ["notes/**"],
  markdown: { lineNumbers: true },
  themeConfig: { search: { provider: "local" } },
  vite: { plugins: [staticseek()] },
});
