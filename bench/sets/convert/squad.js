/** A file in SQuAD's format, as XQuAD and JSQuAD are: its paragraphs, and a sample of the questions on them. */

import { read } from "../list.js";
import { sample } from "../python.js";

/** @type {import("../main.js").Converter} */
export function convert({ files }, file) {
  /** @type {{ data: { paragraphs: { context: string, qas: { question: string }[] }[] }[] }} */
  const { data } = read(`${files}/${file}`);
  const paragraphs = data.flatMap(({ paragraphs }) => paragraphs);
  const corpus = paragraphs.map(({ context }, id) => {
    // JSQuAD starts each paragraph with its article's title.
    const [text = "", title = ""] = context
      .replace(/^\uFEFF/, "")
      .split(" [SEP] ")
      .reverse();
    return { url: `/${id}/`, title, text };
  });
  const asked = paragraphs.flatMap(({ qas }, id) =>
    qas.map(({ question }) => ({ text: question, gains: { [id]: 1 } })),
  );
  return { corpus, queries: { asked: sample(asked, 300, 1) } };
}
