import { createIndex, HybridTrieBigramInvertedIndex, indexToObject, StaticSeekError } from "leptos-staticseek";

import { posts } from "../../posts";

export default defineEventHandler((): object => {
  const index = createIndex(HybridTrieBigramInvertedIndex, posts, { key_fields: ["slug", "title"] });
  if (index instanceof StaticSeekError) throw index;
  return indexToObject(index);
});
