import { createIndex, indexToObject, LinearIndex, StaticSeekError } from "leptos-staticseek";

export const dynamic = "force-static";

export function GET() {
  const index = createIndex(LinearIndex, [{ title: "Green tea" }, { title: "Milk foam" }], { key_fields: ["title"] });
  if (index instanceof StaticSeekError) throw index;
  return Response.json(indexToObject(index));
}
