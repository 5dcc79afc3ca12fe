"use client";

import { createSearchFn } from "leptos-staticseek";
import { useEffect, useState } from "react";

const search = createSearchFn("/search.json", null, { match: "best" });

export default function Page() {
  const [results, setResults] = useState([]);
  useEffect(() => void search("mlik").then(setResults), []);
  return <output>{results.map(({ key }) => key.title)}</output>;
}
