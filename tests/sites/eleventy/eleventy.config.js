import { indexSite } from "leptos-staticseek/node";

export default function (config) {
  config.addGlobalData("layout", "page.liquid");
  config.on("eleventy.after", ({ dir }) => indexSite(dir.output, { out: `${dir.output}/search` }));
  return { dir: { input: "src" } };
}
