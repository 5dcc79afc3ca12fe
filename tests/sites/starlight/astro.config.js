import starlight from "@astrojs/starlight";
import { defineConfig } from "astro/config";
import staticseek from "leptos-staticseek/starlight";

const locales = { root: { label: "English", lang: "en" }, fr: { label: "Français" } };

export default defineConfig({ integrations: [starlight({ title: "Kitchen", locales, plugins: [staticseek()] })] });
