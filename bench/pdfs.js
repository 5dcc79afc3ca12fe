/** Measurements of a site's PDFs: whether they are found, how much of their text is read, and how quickly. */

import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { gunzipSync } from "node:zlib";

import { timeCommand } from "./engines.js";
import { mean, percentile, table } from "./lab.js";
import { reciprocalRank } from "./measures.js";
import { OURS } from "./site.js";

/** @typedef {import("./site.js").SiteRun} SiteRun */

/** @type {(command: string, ...args: string[]) => string} */
const run = (command, ...args) => execFileSync(command, args, { encoding: "utf8", stdio: "pipe", maxBuffer: 1e9 });

/** @type {(text: string) => Set<string>} */
const wordsIn = (text) =>
  new Set(
    text
      .normalize("NFKC")
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu),
  );

/** A linear index has a part with the text as it was read, after a checksum. @type {(file: string, folder: string) => string} */
function ourText(file, folder) {
  // Under its own name, the file would have those words too.
  const [copy, out] = [`${folder}/_.pdf`, `${folder}/one`];
  fs.copyFileSync(file, copy);
  fs.rmSync(out, { recursive: true, force: true });
  spawnSync(OURS, ["index", copy, "--out", out, "--type", "linear", "--search-targets", "content?"]);
  const part = (fs.existsSync(out) ? fs.readdirSync(out) : []).find((name) => name.startsWith("text-"));
  const bytes = part ? fs.readFileSync(`${out}/${part}`) : Buffer.alloc(0);
  return (bytes[0] === 0x1f ? gunzipSync(bytes) : bytes).subarray(16).toString();
}

/** For each list of queries: where the first right result is. @type {(index: string, queries: SiteRun["queries"]) => void} */
function judge(index, queries) {
  const rows = /** @type {const} */ (["queries", "files", "named"]).flatMap((kind) => {
    const ranks = (queries[kind] ?? []).map(([text, pattern]) => {
      /** @type {{ key: { url: string } }[]} */
      const results = JSON.parse(run(OURS, "search", index, "--match", "best", "--json", "--", text));
      return reciprocalRank(results.map(({ key }) => Number(new RegExp(pattern).test(key.url))));
    });
    const first = ranks.filter((rank) => rank === 1).length;
    const inThree = ranks.filter((rank) => rank > 0.3).length;
    return ranks.length ? [{ List: kind, Queries: ranks.length, "Right first": first, "In three": inThree }] : [];
  });
  table("Queries with known answers", rows);
}

/** @param {SiteRun} run */
export async function pdfs({ lab: { folder }, site, flags, queries }) {
  const out = `${folder}/pdfs`;
  const index = ["index", site, "--out", out, ...flags];
  const seconds = timeCommand(out, OURS, index);
  run("time", "-f", "%M", "-o", `${folder}/memory`, OURS, ...index, "--report", `${folder}/report.json`);
  judge(out, queries);

  /** @type {{ file: string, action: string }[]} */
  const report = JSON.parse(fs.readFileSync(`${folder}/report.json`, "utf8"));
  const files = report
    .filter(({ file, action }) => /\.pdf$/i.test(file) && action !== "skipped")
    .map(({ file }) => file);
  const eachInTurn = 'for file; do pdftotext "$file" /dev/null; done';
  const theirSeconds = timeCommand(`${folder}/none`, "sh", ["-c", eachInTurn, "sh", ...files]);
  const shares = files.flatMap((file) => {
    const [theirs, ours] = [wordsIn(run("pdftotext", file, "-")), wordsIn(ourText(file, folder))];
    return theirs.size ? [mean([...theirs].map((word) => Number(ours.has(word))))] : [];
  });
  table("The files that are indexed", [
    {
      PDFs: files.length,
      "Words of pdftotext's: the median": percentile(shares, 0.5),
      "The tenth percentile": percentile(shares, 0.1),
      "Index s": seconds,
      "From npm s": timeCommand(out, "pkg/cli.js", index),
      "pdftotext s": theirSeconds,
      "Peak MB": Number(fs.readFileSync(`${folder}/memory`, "utf8")) * 0.001024,
    },
  ]);
}
