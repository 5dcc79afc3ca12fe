/** Search by meaning from end to end, with the real model. That is downloaded to the user's cache if it is not there. */

import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";

import { output } from "../support/commands.js";
import { box, CLI, eventually, ROOT, scratch, useSite } from "../support/site.js";

const site = useSite();

const PAGES = {
  "Garlic shrimp": "Peel the shrimp, and fry them with garlic and butter until they are pink.",
  "Baked eggplant": "Slice the eggplant, brush the eggplant with oil, and bake it until it is soft.",
  "Reversing a migration": "To go back to an earlier state of the database, reverse the last migration.",
  "Writing a migration": "A migration is a file that adds tables to the database.",
  "Walking your dog": "Keep your dog on a lead near the road, and bring water for it.",
  "Opening hours": "We are open from nine until five on weekdays, and closed on Sundays.",
  "Mending a bicycle": "Take off the wheel, patch the tube, and pump up the tyre.",
  "Learning the piano": "Practise your scales each day, one hand at a time.",
  "Paying your taxes": "Send in your return by January, with your receipts.",
  "Planting roses": "Dig a deep hole in autumn, and water the roots well.",
  "Trains to the coast": "They leave from the second platform every hour.",
  "Chess for children": "Start with the pawns, and teach one piece in each lesson.",
  "Painting a wall": "Cover the floor, and give it two thin coats with a roller.",
  "Watching the stars": "Take a telescope far from the town, on a night with no moon.",
  "Knitting a scarf": "Cast on forty stitches of thick wool.",
  "Resetting your password": "Follow the link in the message that we send you.",
};

for (const [name, command] of Object.entries({ native: CLI, npm: `${ROOT}/pkg/cli.js` })) {
  test(`${name}: a visitor's own words find the page`, async () => {
    const pages = scratch();
    // Each command gets texts of its own, so that the second runs the model too.
    for (const [n, [title, text]] of Object.entries(PAGES).entries())
      fs.writeFileSync(`${pages}/${n}.md`, `# ${title}\n\n${text}${name === "npm" ? " That is all." : ""}\n`);
    const said = output(ROOT, command, "index", pages, "--meaning", "--out", `${site.folder}/${name}`);
    assert.match(said, /Meaning: all 16 pages/);

    const page = await site.open(`<static-seek index-url="/${name}/index.json"></static-seek>`);
    const { input, titles, status } = box(page);
    for (const [query, title] of Object.entries({
      prawns: "Garlic shrimp",
      aubergine: "Baked eggplant",
      astronomy: "Watching the stars",
    })) {
      await input.fill(query);
      await eventually(status, new RegExp(`^No exact matches for “${query}”`));
      assert.equal((await titles())[0], title);
    }
    await input.fill("undo a migration");
    await eventually(titles, ["Reversing a migration", "Writing a migration"]);
    await input.fill("xqzvkw");
    await eventually(status, "No results for “xqzvkw”");
  });
}

test("the demo has it on, with an example that finds a related page", async () => {
  const page = await site.visit("/demo/");
  await page.getByRole("button", { name: "appearance" }).click();
  await page.getByRole("option", { name: /^Related Styling/ }).waitFor();
});
