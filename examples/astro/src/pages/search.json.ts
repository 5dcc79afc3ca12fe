import { getCollection } from "astro:content";
import { createIndex, indexToObject, LinearIndex, StaticSeekError } from "leptos-staticseek";

export async function GET(): Promise<Response> {
  const index = createIndex(LinearIndex, await getCollection("posts"), {
    key_fields: ["id", "data.title"],
    search_targets: ["data.title", "body"],
  });
  if (index instanceof StaticSeekError) throw index;
  return new Response(JSON.stringify(indexToObject(index)));
}
