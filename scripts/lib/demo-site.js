/** Trunk's hook: adds the manual and the sample pages to the demo, and indexes them. */

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

import { Marked } from "marked";

import { pdfOf } from "./pdf.js";

const site = process.env.TRUNK_STAGING_DIR ?? "dist";

const marked = new Marked({
  walkTokens(token) {
    if (token.type === "link" && !token.href.includes(":"))
      token.href = token.href.replace("README.md", "").replace(/\.md\b/, ".html");
  },
  renderer: {
    heading({ tokens, depth, text }) {
      const id = text
        .toLowerCase()
        .replace(/[^\p{L}\p{M}\p{N} _-]/gu, "")
        .replaceAll(" ", "-");
      return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
  },
});

/** @type {(markdown: string, lang: string) => string} */
function page(markdown, lang) {
  const body = marked.parse(markdown, { async: false }).replace(/<(pre|table)>/g, '<$1 tabindex="0">');
  const title = /<h1[^>]*>(.*?)<\/h1>/.exec(body)?.[1]?.replace(/<[^>]*>/g, "");
  return `<!doctype html>
<html lang="${lang}" dir="${lang === "ar" ? "rtl" : "ltr"}">
<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title><link rel="icon" href="data:,"><link rel="stylesheet" href="../site.css">
<header lang="en"><nav aria-label="Site"><a href="../"><strong>leptos-staticseek</strong></a> <a href="../docs/">Manual</a></nav></header>
<main>${body}</main>
</html>`;
}

for (const [from, to] of Object.entries({ docs: "docs", "demo/pages": "samples" })) {
  fs.mkdirSync(path.join(site, to), { recursive: true });
  for (const file of fs.readdirSync(from)) {
    const source = path.join(from, file);
    const name = path.parse(file).name;
    const target = path.join(site, to, name === "README" ? "index.html" : `${name}.html`);
    if (file.endsWith(".md"))
      fs.writeFileSync(target, page(fs.readFileSync(source, "utf8"), to === "docs" ? "en" : name));
    else fs.copyFileSync(source, path.join(site, to, file));
  }
}

const rules = fs.readFileSync("demo/plot-rules.txt", "utf8").trim().split("\n\n");
fs.writeFileSync(path.join(site, "samples/plot-rules.pdf"), await pdfOf(rules));

// Only a linear index has two back ends to show.
const { STATICSEEK_DEMO_INPUT: input, STATICSEEK_DEMO_TYPE: type = "linear" } = process.env;
const what = input ? [input] : [site, "--skip", "index.html", "--base-url", "."];
const index = ["index", ...what, "--type", type, "--out", path.join(site, "search")];

// scripts/test names a command that it has built already.
const { STATICSEEK_COMMAND: built } = process.env;
const byCargo = ["run", "--quiet", "--release", "--package", "staticseek-cli", "--"];

/** Returns whether it succeeded. @param {string[]} flags */
function runIndexer(...flags) {
  // The demo can do without the model, so it does not wait long for a silent network.
  const env = { ...process.env, HF_HUB_DOWNLOAD_TIMEOUT: "20" };
  const words = [...(built ? [] : byCargo), ...index, ...flags];
  return spawnSync(built ?? "cargo", words, { stdio: "inherit", env }).status === 0;
}

/** Tells the front page how it went. @param {"on" | "unavailable"} outcome */
function noteMeaning(outcome) {
  const front = path.join(site, "index.html");
  fs.writeFileSync(front, fs.readFileSync(front, "utf8").replace("<html", `<html data-meaning="${outcome}"`));
}

const wantsMeaning = process.env.STATICSEEK_DEMO_MEANING !== "off";
if (wantsMeaning && runIndexer("--meaning")) {
  noteMeaning("on");
} else if (!runIndexer()) {
  process.exitCode = 1;
} else if (wantsMeaning) {
  noteMeaning("unavailable");
  console.error(
    "The demo searches by words alone, since the model for --meaning could not be had. The cause is above.",
  );
}
