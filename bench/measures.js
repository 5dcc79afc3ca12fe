/** How good an order of results is. `gains` says what each result is worth, in that order. */

/** @type {(gains: number[]) => number} */
const discounted = (gains) => gains.slice(0, 10).reduce((sum, gain, rank) => sum + gain / Math.log2(rank + 2), 0);

/** nDCG@10. `ideal` has the gain of every right answer, found or not. @type {(gains: number[], ideal: number[]) => number} */
export const ndcg = (gains, ideal) => discounted(gains) / discounted(ideal.toSorted((a, b) => b - a));

/** Of the first right answer among the first ten. @type {(gains: number[]) => number} */
export const reciprocalRank = (gains) => 1 / (gains.slice(0, 10).findIndex((gain) => gain > 0) + 1 || Infinity);

/** A link without its anchor. @type {(url: string) => string} */
export const pageOf = (url) => url.replace(/(index\.html)?(#.*)?$/, "");
