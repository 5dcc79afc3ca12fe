/** Cuts each page of Ray's manual to its main content, and takes the users' questions whose answer is in the crawl. */

import fs from "node:fs";

const SITE = "https://docs.ray.io/en/master";

/** @param {string} file */
function keepMainContent(file) {
  const html = fs.readFileSync(file, "utf8");
  const title = /<title>.*?<\/title>/s.exec(html)?.[0] ?? "";
  const main = /<main id="main-content".*<\/main>/s.exec(html)?.[0];
  if (main) fs.writeFileSync(file, `<!doctype html><html lang="en"><meta charset="utf-8">${title}${main}`);
  else fs.rmSync(file);
}

/** @type {import("../main.js").Converter} */
export function convert({ files, answers }) {
  for (const file of fs.readdirSync(files, { recursive: true, encoding: "utf8" }))
    if (file.endsWith(".html")) keepMainContent(`${files}/${file}`);

  /** @type {Map<string, Set<string>>} */
  const pages = new Map();
  for (const line of fs.readFileSync(`${answers}/eval-dataset-v2-alpha.jsonl`, "utf8").trim().split("\n")) {
    const { question, source } = JSON.parse(line);
    const url = source.replace(SITE, "").replace(/#.*/, "");
    if (fs.existsSync(files + url)) pages.set(question, new Set(pages.get(question)).add(url));
  }
  return { queries: { terms: [...pages].map(([text, urls]) => ({ text, urls: [...urls] })) } };
}
