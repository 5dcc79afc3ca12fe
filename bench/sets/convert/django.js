/** A sample of the classes, methods and functions in Sphinx's inventory of Django's manual. */

import fs from "node:fs";
import { inflateSync } from "node:zlib";

import { sample } from "../python.js";

/** @type {(name: string, parts: number) => string} */
const endOf = (name, parts) => name.split(".").slice(-parts).join(".");

/** @type {import("../main.js").Converter} */
export function convert({ files }) {
  // Four lines of comment come before the compressed list.
  const file = fs.readFileSync(`${files}/objects.inv`);
  const inventory = inflateSync(file.subarray(file.indexOf("zlib.\n") + "zlib.\n".length)).toString();
  const objects = [...inventory.matchAll(/^(\S+) py:(?:class|method|function) \S+ (\S+)/gm)].map(
    ([, name = "", link = ""]) => ({ name, url: `/${link.replace(/\$$/, name)}` }),
  );

  const names = sample(objects, 150, 3).map(({ name, url }) => {
    const ending = endOf(name, 1).toLowerCase();
    const isShared = objects.some((other) => other.name !== name && endOf(other.name, 1).toLowerCase() === ending);
    return { text: endOf(name, isShared ? 2 : 1), urls: [url] };
  });
  return { queries: { names } };
}
