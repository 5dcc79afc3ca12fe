/** Under `--watch`, tells the boxes on a page as soon as the index has been built again. */

const INTERVAL_MS = 300;
const url = new URL("index.json", import.meta.url);

/** @type {string | undefined} */
let known;

async function look() {
  const entryPoint = await (await fetch(url)).text();
  if (entryPoint !== (known ??= entryPoint)) dispatchEvent(new Event("static-seek-refresh"));
  known = entryPoint;
}

try {
  for (;;) {
    await look();
    await new Promise((resolve) => setTimeout(resolve, INTERVAL_MS));
  }
} catch {
  // The command has been stopped.
}
