/**
 * Finds the weights under which a softmax over each query's results gives most to the right ones, and under which
 * each small case comes out right.
 */

/** @typedef {{ values: Float64Array[], gains: number[], ideal: number[] }} Sample */

const STEPS = 400;
const FIRST_RATE = 0.25;
/** Keeps a weight small unless the sets need it. */
const SHRINKAGE = 0.0003;
/** The lead that a case's answer should have. It is enough to outlast the rounding of the weights. */
const LEAD = 0.25;
/** What the square of any shortfall from that lead counts for in the loss. */
const SHORTFALL = 0.25;
/** A weight from here up is a rule, and is left as it is. */
export const RULE = 100;

/** @type {(values: Float64Array, weights: Float64Array) => number} */
export function score(values, weights) {
  let sum = 0;
  for (let n = 0; n < values.length; n++) sum += Number(values[n]) * Number(weights[n]);
  return sum;
}

/** Adds the slope of `-ln(the right results' share)`, times `scale`. @type {(sample: Sample, weights: Float64Array, scale: number, slope: Float64Array) => void} */
function addSlope({ values, gains }, weights, scale, slope) {
  const scores = values.map((row) => score(row, weights));
  const best = Math.max(...scores);
  const odds = scores.map((score) => Math.exp(score - best));
  const all = odds.reduce((sum, odds) => sum + odds, 0);
  const right = odds.reduce((sum, odds, n) => sum + odds * Number(gains[n]), 0);
  // No weight can mend a query that a rule has decided wrongly, or whose answer was not found.
  if (right < Math.exp(-RULE / 2)) return;
  values.forEach((row, n) => {
    const pull = scale * Number(odds[n]) * (1 / all - Number(gains[n]) / right);
    for (let piece = 0; piece < row.length; piece++) slope[piece] = Number(slope[piece]) + pull * Number(row[piece]);
  });
}

/** Adds the slope of how far a case's answer falls short of its lead. @type {(sample: Sample, weights: Float64Array, slope: Float64Array) => void} */
function addShortfall({ values, gains }, weights, slope) {
  const answer = values[gains.findIndex((gain) => gain > 0)];
  if (!answer) return;
  for (const rival of values.filter((_, n) => !gains[n])) {
    const lead = score(answer, weights) - score(rival, weights);
    if (lead >= LEAD || lead < -RULE / 2) continue;
    const pull = 2 * SHORTFALL * (LEAD - lead);
    for (let piece = 0; piece < answer.length; piece++)
      slope[piece] = Number(slope[piece]) + pull * (Number(rival[piece]) - Number(answer[piece]));
  }
}

/**
 * Adam, with no weight below 0. It moves only the weights whose places `isFree` accepts.
 * @type {(sets: { samples: Sample[], areCases: boolean }[], start: Float64Array, isFree: (place: number) => boolean) => Float64Array}
 */
export function fit(sets, start, isFree) {
  let weights = start;
  let drift = start.map(() => 0);
  let spread = start.map(() => 0);
  for (let step = 1; step <= STEPS; step++) {
    const slope = weights.map((weight) => SHRINKAGE * weight);
    for (const { samples, areCases } of sets)
      for (const sample of samples) {
        addSlope(sample, weights, 1 / samples.length / sets.length, slope);
        if (areCases) addShortfall(sample, weights, slope);
      }
    drift = slope.map((slope, n) => 0.8 * Number(drift[n]) + 0.2 * slope);
    spread = slope.map((slope, n) => 0.99 * Number(spread[n]) + 0.01 * slope * slope);
    const rate = (FIRST_RATE * (1 - step / STEPS) * Math.sqrt(1 - 0.99 ** step)) / (1 - 0.8 ** step);
    const moved = (/** @type {number} */ n) => (rate * Number(drift[n])) / (Math.sqrt(Number(spread[n])) + 1e-9);
    weights = weights.map((weight, n) => (weight >= RULE || !isFree(n) ? weight : Math.max(0, weight - moved(n))));
  }
  return weights;
}
