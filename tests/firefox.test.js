/** The main flow in Firefox, on the CPU. */

import assert from "node:assert/strict";
import { test } from "node:test";

import { launchFirefox } from "../scripts/lib/browser.js";
import { box, eventually, POSTS, ROOT, useSite } from "./support/site.js";

const site = useSite({}, launchFirefox);

for (const type of ["linear", "hybrid"]) {
  test(`the element searches a ${type} index`, async () => {
    const page = await site.open(`<static-seek index-url="${site.index(type, POSTS, "--type", type)}"></static-seek>`);
    const { input, marks, aria } = box(page);
    await input.fill("ｶｳﾝﾀｰ");
    await eventually(marks, ["カウンター"]);
    await input.fill("");
    await input.pressSequentially("recieve");
    await eventually(marks, ["receive"]);
    assert.equal(await page.locator("static-seek").getAttribute("active-backend"), "cpu");
    await input.press("ArrowDown");
    await eventually(aria("activedescendant"), /-0$/);
    await input.press("Enter");
    await eventually(() => page.url(), /\/posts\/0\/$/);
  });
}

test("the Leptos component searches the demo, in its dialog", async () => {
  site.server.folders["/demo/"] = `${ROOT}/dist`;
  const page = await site.visit("/demo/");
  await page.getByLabel("Dialog").check();
  await page.locator(".ss-trigger").click();
  await page.keyboard.type("creme brulee");
  await eventually(box(page).marks, ["crème", "brûlée"]);
});
