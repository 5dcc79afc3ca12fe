import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig(
  globalIgnores([
    "**/target",
    "**/dist",
    "pkg",
    "**/.astro",
    "**/.nuxt",
    "**/.output",
    "examples/html/search",
    "tests/sites/copies",
  ]),
  js.configs.recommended,
  { files: ["**/*.ts", "**/*.tsx"], extends: [typescript.configs.recommended] },
  // Tests and the benchmark run in Node, and send functions to run in a page.
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    // What the tests put on a page's window.
    files: ["tests/**"],
    languageOptions: { globals: { api: false, gc: false, gpu: false, search: false, wasmBytes: false } },
  },
);
