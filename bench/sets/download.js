/** Brings one folder of a pinned source. */

import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

/** Takes the files under 4 MiB, and no links. @type {(source: import("./list.js").Repository, work: string) => string} */
function fromGitHub({ github, revision, folder }, work) {
  /** @type {(words: string[], input?: string) => string} */
  const git = (words, input) =>
    execFileSync("git", ["-C", work, "-c", "core.autocrlf=false", ...words], {
      input,
      encoding: "utf8",
      maxBuffer: 1 << 28,
      env: { ...process.env, GIT_LFS_SKIP_SMUDGE: "1", GIT_TERMINAL_PROMPT: "0" },
    });
  git(["init", "--quiet"]);
  git(["remote", "add", "origin", `https://github.com/${github}`]);
  git(["fetch", "--quiet", "--depth=1", "--filter=blob:limit=4m", "origin", revision]);

  // A plain checkout would go back for the large files.
  const tree = `${revision}:${folder}`;
  const large = new Set(git(["rev-list", "--objects", "--missing=print", revision]).match(/(?<=^\?)\w+/gm));
  const files = git(["ls-tree", "-r", "-z", tree])
    .split("\0")
    .filter((line) => line.startsWith("100") && !large.has(line.split(/\s/)[2] ?? ""));
  git(["update-index", "-z", "--index-info"], files.map((line) => `${line}\0`).join(""));
  git(["checkout-index", "--all", "--prefix=files/"]);
  return path.join(work, "files");
}

/** Debian's mirrors drop a version once it is replaced, so there is more than one address. @type {(source: import("./list.js").Package, work: string) => string} */
function fromDebian({ debian, urls, sha256, folder }, work) {
  const file = path.join(work, "package.deb");
  const url = urls.find((url) => spawnSync("curl", ["-fsSL", "-o", file, url], { stdio: "inherit" }).status === 0);
  if (!url) throw new Error(`curl could not download ${debian} from ${urls.join(" or ")}`);
  const found = createHash("sha256").update(fs.readFileSync(file)).digest("hex");
  if (found !== sha256) throw new Error(`${url} has the SHA-256 ${found}, but the list of sets says ${sha256}`);
  execFileSync("dpkg-deb", ["--extract", file, path.join(work, "files")]);
  return path.join(work, "files", folder);
}

/** Returns where the files are, inside `work`. @type {(source: import("./list.js").Source, work: string) => string} */
export function download(source, work) {
  fs.mkdirSync(work, { recursive: true });
  if ("github" in source) {
    console.log(`  github.com/${source.github} at ${source.revision}`);
    return fromGitHub(source, work);
  }
  console.log(`  Debian's ${source.debian} ${source.version}`);
  return fromDebian(source, work);
}
