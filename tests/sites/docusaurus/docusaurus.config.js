import { indexSite } from "leptos-staticseek/node";

export default {
  title: "Kitchen",
  url: "https://example.org",
  baseUrl: "/",
  onBrokenLinks: "ignore",
  presets: [["classic", { blog: { postsPerPage: 1, onUntruncatedBlogPosts: "ignore" } }]],
  scripts: [{ src: "/search/static-seek.js", type: "module" }],
  plugins: [() => ({ name: "search", postBuild: ({ outDir }) => indexSite(outDir, { out: `${outDir}/search` }) })],
};
