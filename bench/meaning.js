/** What `--meaning` does to the answers. It goes through the command, with an index of each kind. */

import { answer, setsOf } from "./fit/sets.js";
import { mean, table } from "./lab.js";
import { ndcg, reciprocalRank } from "./measures.js";

/** @typedef {{ lab: import("./lab.js").Lab, input: string, queriesFile: string, flags: string[] }} MeaningRun */

/** @type {(run: MeaningRun, flags: string[]) => Promise<{ name: string, mrr: number, ndcg: number }[]>} */
async function scores({ lab, input, queriesFile }, flags) {
  const scores = [];
  for (const [name, queries] of await setsOf(input, queriesFile, `${lab.folder}/meaning`, flags)) {
    const answers = await answer(queries, 10);
    const isFullyJudged = queries.every(({ ideal }) => ideal);
    scores.push({
      name,
      mrr: mean(answers.map(({ gains }) => reciprocalRank(gains))),
      ndcg: isFullyJudged ? mean(answers.map(({ gains, ideal }) => ndcg(gains, ideal))) : NaN,
    });
  }
  return scores;
}

/** @param {MeaningRun} run */
export async function meaning(run) {
  if (!run.queriesFile) throw new Error("the suite `meaning` needs a file of queries");
  const flags = run.flags.filter((flag) => flag !== "--meaning");
  const without = await scores(run, flags);
  const withIt = await scores(run, [...flags, "--meaning"]);
  table(
    "Meaning",
    without.map(({ name, mrr, ndcg }, n) => ({
      Set: name,
      "MRR without": mrr,
      "MRR with": withIt[n]?.mrr ?? NaN,
      "nDCG@10 without": ndcg,
      "nDCG@10 with": withIt[n]?.ndcg ?? NaN,
    })),
  );
}
