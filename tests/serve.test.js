/** `--serve` and `--watch`, in the native command and in the npm one. */

import assert from "node:assert/strict";
import fs from "node:fs";
import http from "node:http";
import net from "node:net";
import { test } from "node:test";

import { pdfOf } from "../scripts/lib/pdf.js";
import { serve } from "./support/commands.js";
import { box, CLI, eventually, ROOT, scratch, useSite } from "./support/site.js";

const site = useSite();
const PAGE = "<!doctype html><html lang=en><title>Tea</title><body><h1>Tea</h1><p>Receive your guests.</p></body>";

function project() {
  const folder = scratch();
  fs.mkdirSync(`${folder}/public/tea`, { recursive: true });
  const files = { "public/tea/index.html": PAGE, "public/.env": "secret", "secret.txt": "secret" };
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(`${folder}/${name}`, text);
  fs.symlinkSync(`${folder}/secret.txt`, `${folder}/public/link.txt`);
  fs.symlinkSync(`${folder}/public/.env`, `${folder}/public/env.txt`);
  fs.writeFileSync(`${folder}/public/a:b.txt`, "A colon");
  return folder;
}

/** Unlike `fetch`, this sends a path as it is. */
const statusOf = (url, path, headers) =>
  new Promise((resolve, reject) => {
    http.get(url, { path, headers }, (response) => resolve(response.resume().statusCode)).on("error", reject);
  });

for (const [name, command] of Object.entries({ native: CLI, npm: `${ROOT}/pkg/cli.js` })) {
  test(`${name}: pages get a box, the disk stays as it was, and a change is shown at once`, async (context) => {
    const folder = project();
    const files = () => fs.readdirSync(folder, { recursive: true });
    const before = files();
    const flags = ["--serve", "--watch", "--port", "0", "--base-url", "/shop"];
    const url = await serve(context, folder, command, "index", "public", ...flags);
    const page = await site.visit(`${url}/shop/tea`);
    await box(page).input.fill("recieve");
    await eventually(box(page).marks, ["Receive"]);
    assert.match(await box(page).results.getAttribute("href"), /^\/shop\/tea\//);
    assert.deepEqual([files(), fs.readFileSync(`${folder}/public/tea/index.html`, "utf8")], [before, PAGE]);

    await box(page).input.fill("plums");
    await eventually(box(page).status, "No results for “plums”");
    fs.writeFileSync(`${folder}/public/jam.html`, "<h1>Jam</h1><p>Boil the plums.");
    await eventually(box(page).titles, ["Jam"]);
  });

  test(`${name}: --inject can be tried without changing a file`, async (context) => {
    const folder = project();
    const url = await serve(context, folder, command, "index", "public", "--serve", "--port", "0", "--inject", "body");
    const page = await site.visit(`${url}/tea/`);
    await box(page).input.fill("guests");
    await page.keyboard.press("Enter");
    await page.waitForURL("**/_staticseek/?q=guests");
    await eventually(box(page).titles, ["Tea"]);
    assert.equal(fs.readFileSync(`${folder}/public/tea/index.html`, "utf8"), PAGE);
  });

  test(`${name}: a PDF is served, whether it is in a folder or is an input by itself`, async (context) => {
    const folder = project();
    const bytes = await pdfOf(["Hens"]);
    for (const file of ["public/tea/a.pdf", "b.pdf"]) fs.writeFileSync(`${folder}/${file}`, bytes);
    const url = await serve(context, folder, command, "index", "public", "b.pdf", "--serve", "--port", "0");
    for (const path of ["/tea/a.pdf", "/b.pdf"]) {
      const response = await fetch(url + path);
      assert.equal(response.headers.get("content-type"), "application/pdf");
      assert.deepEqual(Buffer.from(await response.arrayBuffer()), bytes);
    }
  });

  test(`${name}: connections that open together are all answered, beside others that say nothing`, async (context) => {
    const url = await serve(context, project(), command, "index", "public", "--serve", "--port", "0");
    const silent = Array.from({ length: 20 }, () => net.connect(new URL(url).port, "127.0.0.1").on("error", () => {}));
    const statuses = await Promise.all(silent.map(() => statusOf(url, "/tea/")));
    silent.forEach((socket) => socket.destroy());
    assert.deepEqual(new Set(statuses), new Set([200]));
  });

  test(`${name}: a redirect keeps the query, under a base in any script`, async (context) => {
    for (const base of ["/お茶 é", "/%E3%81%8A%E8%8C%B6%20%C3%A9"]) {
      const url = await serve(
        context,
        project(),
        command,
        "index",
        "public",
        "--serve",
        "--port=0",
        "--base-url",
        base,
      );
      const encoded = encodeURI("/お茶 é/");
      const location = async (path) => (await fetch(url + path, { redirect: "manual" })).headers.get("location");
      assert.equal(await location("/?q=a%20b"), `${encoded}?q=a%20b`);
      assert.equal(await location(`${encoded}tea?q=guests`), `${encoded}tea/?q=guests`);
      const page = await site.visit(`${url}${encoded}tea`);
      await box(page).input.fill("guests");
      await box(page).results.click();
      assert.equal(await page.locator("h1").textContent(), "Tea");
    }
  });

  test(`${name}: a part of a file can be asked for, as for a video`, async (context) => {
    const folder = project();
    fs.writeFileSync(`${folder}/public/film.mp4`, "0123456789");
    const url = await serve(context, folder, command, "index", "public", "--serve", "--port", "0");
    for (const [range, ...expected] of [
      ["bytes=0-1", 206, "bytes 0-1/10", "01"],
      ["bytes=7-", 206, "bytes 7-9/10", "789"],
      ["bytes=8-99", 206, "bytes 8-9/10", "89"],
      ["bytes=-3", 206, "bytes 7-9/10", "789"],
      ["bytes=10-", 416, "bytes */10", ""],
      ["bytes=99-100", 416, "bytes */10", ""],
      ["bytes=5-2", 200, null, "0123456789"],
      ["bytes=0-1,4-5", 200, null, "0123456789"],
    ]) {
      const response = await fetch(`${url}/film.mp4`, { headers: { range } });
      assert.deepEqual(
        [response.status, response.headers.get("content-range"), await response.text()],
        expected,
        range,
      );
    }
  });

  test(`${name}: nothing outside the folder is served, nor to another host's name`, async (context) => {
    const folder = project();
    const url = await serve(context, folder, command, "index", "public", "--serve", "--port", "0");
    for (const path of ["/tea/", "/a:b.txt", "/a%3Ab.txt"]) assert.equal(await statusOf(url, path), 200, path);
    for (const path of [
      "/../secret.txt",
      "/%2e%2e%2fsecret.txt",
      `/${folder}/secret.txt`,
      "/link.txt",
      "/env.txt",
      "/.env",
      "/%",
    ])
      assert.equal(await statusOf(url, path), 404, path);
    assert.equal(await statusOf(url, "/tea/", { host: "example.org" }), 403);
  });
}

test("the preview is under the sub-path of the site's canonical links, and its box covers no control", async (context) => {
  const folder = project();
  const head =
    '<link rel="canonical" href="https://example.org/shop/tea/"><button style="float:right;height:50px">Menu</button>';
  fs.writeFileSync(`${folder}/public/tea/index.html`, PAGE.replace("<body>", `<body>${head}`));
  const page = await site.visit(
    `${await serve(context, folder, CLI, "index", "public", "--serve", "--port", "0")}/shop/tea/`,
  );
  await page.getByText("Menu").click();
  await box(page).input.fill("guests");
  await box(page).results.click();
  assert.equal(await page.locator("h1").textContent(), "Tea");
});
