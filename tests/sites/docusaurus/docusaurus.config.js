export default {
  title: "Kitchen",
  url: "https://example.org",
  baseUrl: "/",
  onBrokenLinks: "ignore",
  presets: [["classic", { blog: { postsPerPage: 1, onUntruncatedBlogPosts: "ignore" } }]],
};
