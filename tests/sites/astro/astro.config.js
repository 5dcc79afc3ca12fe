import { defineConfig } from "astro/config";
import staticseek from "leptos-staticseek/astro";

export default defineConfig({ integrations: [staticseek()], devToolbar: { enabled: false } });
