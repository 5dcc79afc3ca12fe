export const posts: { slug: string; title: string; body: string }[] = [
  { slug: "tea", title: "Green tea", body: "Steep the leaves for two minutes, then receive your guests." },
  { slug: "jam", title: "Plum jam", body: "Boil the fruit with its weight in sugar." },
];
