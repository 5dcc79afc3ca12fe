/** COVID-QA: the answers of its English FAQ, and each paraphrase of their questions. */

import { readCsv } from "../python.js";

/** @type {(text: string) => string} */
const oneLine = (text) => text.replace(/\s+/g, " ").trim();

/** @type {import("../main.js").Converter} */
export function convert({ files }) {
  const faq = readCsv(`${files}/faqs/faq_covidbert.csv`).filter(
    ({ question }, n, all) => all.findIndex((row) => row.question === question) === n,
  );
  const corpus = faq.map(({ question = "", answer = "" }, id) => ({
    url: `/${id}/`,
    title: oneLine(question),
    text: oneLine(answer),
  }));

  /** @type {Map<string, Record<string, number>>} */
  const gains = new Map();
  for (const { question_1 = "", question_2 = "", similar } of readCsv(`${files}/eval_question_similarity_en.csv`)) {
    const id = corpus.findIndex(({ title }) => title === oneLine(question_1));
    if (similar === "1") gains.set(question_2, { ...gains.get(question_2), [id]: 1 });
  }
  return { corpus, queries: { asked: [...gains].map(([text, gains]) => ({ text, gains })) } };
}
