/** PDFs as real programs write them, and as the box shows them. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { buffer } from "node:stream/consumers";
import { before, test } from "node:test";

import PDFDocument from "pdfkit";

import { pdfOf } from "../scripts/lib/pdf.js";
import { run } from "./support/commands.js";
import { accessibilityViolations, box, CLI, eventually, ROOT, scratch, useSite } from "./support/site.js";

const site = useSite();
const NPM = `${ROOT}/pkg/cli.js`;

/** Writes a page that links to each of `files`, which are by name. */
function writeSite(folder, files) {
  const link = (name) => `<p><a href="${name}.pdf">Allotment ${name}</a>`;
  fs.writeFileSync(
    `${folder}/papers.html`,
    `<html lang="en"><h1>Papers</h1><p>Ask about hens.${Object.keys(files).map(link).join("")}`,
  );
  for (const [name, bytes] of Object.entries(files)) fs.writeFileSync(`${folder}/${name}.pdf`, bytes);
}

/** Indexes `files` with both commands, which have to agree. Gives their warnings, and a search for a phrase. */
function indexed(files) {
  const folder = scratch();
  writeSite(folder, files);
  const [native, npm] = [CLI, NPM].map((command) => {
    const out = scratch();
    const { status, stderr } = spawnSync(command, ["index", folder, "--out", out], { encoding: "utf8" });
    assert.equal(status, 0, stderr);
    return { out, warnings: stderr.match(/^warning.*/gm), entry: fs.readFileSync(`${out}/index.json`, "utf8") };
  });
  assert.deepEqual([npm.entry, npm.warnings], [native.entry, native.warnings]);
  const finds = (phrase) => JSON.parse(run(ROOT, CLI, "search", npm.out, "--json", `"${phrase}"`)).length > 0;
  return { warnings: npm.warnings, finds };
}

test("columns, tables, Japanese and Arabic are read in order", async () => {
  const page = await site.visit("/icon.svg");
  await page.goto("about:blank");
  const sentences = Array.from({ length: 60 }, (_, n) => `Plot ${n} grows gooseberries beside the old railway.`);
  const files = {};
  for (const [name, html] of Object.entries({
    columns: `<p style="columns: 2">${sentences.join(" ")}`,
    table: `<table border=1 style="width: 20em; border-collapse: collapse"><tr><th>Class<th>Day<th>Fee
      <tr><td>Pruning fruit trees for complete beginners<td>Saturday morning before lunch<td>£4<tr><td>Bees<td>Monday<td>£7</table>`,
    japanese: '<p lang="ja" style="width: 15em">町内会の防災訓練は九月一日に小学校の校庭で行います。',
    downwards:
      '<p lang="ja" style="height: 12em; writing-mode: vertical-rl">参加する方は動きやすい服装で来てください。',
    arabic: '<p lang="ar" dir="rtl" style="width: 12em">يجب على الطلاب إحضار الكتب المدرسية إلى المكتبة العامة',
  })) {
    await page.setContent(html);
    files[name] = await page.pdf();
  }
  const { finds } = indexed(files);
  for (const phrase of [
    ...sentences.filter((_, n) => n % 7 === 0),
    "Pruning fruit trees for complete beginners",
    "Saturday morning before lunch",
    "小学校の校庭",
    "動きやすい服装",
    "الطلاب إحضار الكتب المدرسية إلى المكتبة",
  ])
    assert.ok(finds(phrase), phrase);
});

test("a form's answers are read, but no password and no comment", async () => {
  const form = new PDFDocument();
  form.font("Helvetica").initForm().text("Applicant");
  form.formText("name", 150, 70, 200, 20, { value: "Marigold Farm" });
  form.formText("secret", 150, 100, 200, 20, { value: "swordfish", password: true });
  form.note(400, 70, 20, 20, "Refuse them");
  form.end();
  const { finds } = indexed({ form: await buffer(form) });
  assert.deepEqual(["Applicant", "Marigold Farm", "swordfish", "Refuse"].map(finds), [true, true, false, false]);
});

test("a locked file is named, and one that only forbids changes is read", async () => {
  const { warnings, finds } = indexed({
    locked: await pdfOf(["salaries"], { userPassword: "secret" }),
    fixed: await pdfOf(["tenancy"], { ownerPassword: "secret", pdfVersion: "1.7" }),
  });
  assert.match(warnings.join(), /locked\.pdf: it is locked with a password/);
  assert.deepEqual(["salaries", "tenancy"].map(finds), [false, true]);
});

before(async () => {
  writeSite(site.folder, {
    rules: await pdfOf(["Keep the paths clear.", "Save water.", "Six hens, and no cockerels."]),
  });
  run(site.folder, CLI, "index", ".", "--out", "search");
});
const element = (attributes = "") => `<static-seek index-url="/search/index.json" ${attributes}></static-seek>`;

site.testBoth("a file is marked, and its link opens the page that has the match", async (open) => {
  for (const [lang, name] of [
    ["en", /^Allotment rules › page 3 PDF, 2 kB Papers/],
    ["de", /^Allotment rules › Seite 3 PDF, 2\skB/],
  ]) {
    const page = await open(element("highlight"), { html: `lang="${lang}"` });
    await box(page).input.fill("cokerels");
    await eventually(box(page).marks, ["cockerels"]);
    assert.equal(await page.getByRole("option", { name }).getAttribute("href"), "/rules.pdf#page=3");
    assert.deepEqual(await accessibilityViolations(page), []);
  }
});

test("a file is marked beside a site's own template too", async () => {
  const page = await site.open(element().replace("></", '><template><b data-field="title"></b></template></'));
  await box(page).input.fill("cockerels");
  assert.match(await box(page).results.textContent(), /^PDF, 2 kB Allotment rules$/);
});

site.testBoth("a router does not get a file's link", async (open) => {
  const page = await open(element());
  await page.evaluate(() => {
    globalThis.routed = [];
    for (const name of ["click", "static-seek-select"])
      document.addEventListener(name, (event) => (event.preventDefault(), globalThis.routed.push(name)));
  });
  // The page stays, as it does for a download.
  await page.route("**/rules.pdf", (route) => route.fulfill({ status: 204 }));
  await box(page).input.fill("cockerels");
  assert.equal(await box(page).results.getAttribute("rel"), "external");
  const request = page.waitForRequest("**/rules.pdf");
  await box(page).input.press("Enter");
  assert.ok((await request).isNavigationRequest());
  assert.deepEqual(await page.evaluate("routed"), []);
});

test("a file has an event of its own, which can be cancelled", async () => {
  const page = await site.open(element());
  await page.evaluate(() =>
    document.addEventListener("static-seek-file", (event) => {
      event.preventDefault();
      globalThis.chosen = event.detail.href;
    }),
  );
  await box(page).input.fill("cockerels");
  await box(page).results.click();
  assert.equal(await page.evaluate("chosen"), "/rules.pdf#page=3");
  assert.deepEqual(site.requests(/\.pdf/), []);
});

site.testBoth("a results page filters by type", async (open) => {
  const page = await open(element('mode="page"'));
  await box(page).input.fill("hens");
  await eventually(box(page).titles, ["Papers", "Allotment rules › page 3"]);
  const types = page.getByRole("group", { name: "Type" });
  assert.deepEqual(await types.locator("bdi").allTextContents(), ["Pages", "PDF"]);
  await types.getByRole("button", { name: "PDF" }).click();
  await eventually(box(page).titles, ["Allotment rules › page 3"]);
});
