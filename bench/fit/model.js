/**
 * Finds the weights under which a softmax over each query's results gives most to the right ones, and under which
 * each small case comes out right.
 */

/** `values` has a row for each result, and a column for each piece of evidence. */
/** @typedef {{ question: number, values: Float64Array, gains: number[] }} Sample */

/** Enough that twice as many give the same weights. */
const STEPS = 1200;
const FIRST_RATE = 0.25;
/** Keeps a weight small unless the sets need it. */
const SHRINKAGE = 0.0001;
/** The lead that a case's answer should have. It is enough to outlast the rounding of the weights. */
const LEAD = 0.25;
/** What the square of any shortfall from that lead counts for in the loss. */
const SHORTFALL = 0.25;
/** A weight from here up is a rule, and is left as it is. */
const RULE = 100;

/** Writes each result's score into `scores`. @type {(sample: Sample, weights: Float64Array, scores: Float64Array) => void} */
export function score({ question, values, gains }, weights, scores) {
  const pieces = weights.length / 2;
  scores.fill(0);
  for (let piece = 0; piece < pieces; piece++) {
    const weight = (1 - question) * Number(weights[piece]) + question * Number(weights[pieces + piece]);
    for (let row = 0; row < gains.length; row++)
      scores[row] = Number(scores[row]) + weight * Number(values[row * pieces + piece]);
  }
}

/** Writes the slope of `-ln(the right results' share)` along each score, times `scale`. @type {(gains: number[], scores: Float64Array, scale: number, pulls: Float64Array) => void} */
function pullOfSoftmax(gains, scores, scale, pulls) {
  let best = -Infinity;
  for (let row = 0; row < gains.length; row++) best = Math.max(best, Number(scores[row]));
  let all = 0;
  let right = 0;
  for (let row = 0; row < gains.length; row++) {
    const odds = Math.exp(Number(scores[row]) - best);
    all += odds;
    right += odds * Number(gains[row]);
    pulls[row] = odds;
  }
  // No weight can mend a query that a rule has decided wrongly, or whose answer was not found.
  if (right < Math.exp(-RULE / 2)) return void pulls.fill(0);
  for (let row = 0; row < gains.length; row++)
    pulls[row] = scale * Number(pulls[row]) * (1 / all - Number(gains[row]) / right);
}

/** Adds the slope of how far a case's answer falls short of its lead. @type {(gains: number[], scores: Float64Array, pulls: Float64Array) => void} */
function addPullOfShortfall(gains, scores, pulls) {
  const answer = gains.findIndex((gain) => gain > 0);
  if (answer < 0) return;
  for (let rival = 0; rival < gains.length; rival++) {
    const lead = Number(scores[answer]) - Number(scores[rival]);
    if (gains[rival] || lead >= LEAD || lead < -RULE / 2) continue;
    const pull = 2 * SHORTFALL * (LEAD - lead);
    pulls[rival] = Number(pulls[rival]) + pull;
    pulls[answer] = Number(pulls[answer]) - pull;
  }
}

/** Turns slopes along the scores into slopes along the weights. @type {(sample: Sample, pulls: Float64Array, slope: Float64Array) => void} */
function addSlope({ question, values, gains }, pulls, slope) {
  const pieces = slope.length / 2;
  for (let piece = 0; piece < pieces; piece++) {
    let sum = 0;
    for (let row = 0; row < gains.length; row++) sum += Number(pulls[row]) * Number(values[row * pieces + piece]);
    slope[piece] = Number(slope[piece]) + (1 - question) * sum;
    slope[pieces + piece] = Number(slope[pieces + piece]) + question * sum;
  }
}

/**
 * Adam, with no weight below 0. It moves only the weights whose places `isFree` accepts, and rounds them to tenths.
 * @type {(sets: { samples: Sample[], weight: number, areCases: boolean }[], today: Float64Array, isFree: (place: number) => boolean) => Float64Array}
 */
export function fit(sets, today, isFree) {
  const total = sets.reduce((sum, { weight }) => sum + weight, 0);
  const depth = Math.max(0, ...sets.flatMap(({ samples }) => samples.map(({ gains }) => gains.length)));
  const scores = new Float64Array(depth);
  const pulls = new Float64Array(depth);
  const isHeld = (/** @type {number} */ n) => Number(today[n]) >= RULE || !isFree(n);
  // Starting from 1 keeps the last fit from steering this one.
  let weights = today.map((weight, n) => (isHeld(n) ? weight : 1));
  let drift = today.map(() => 0);
  let spread = today.map(() => 0);
  for (let step = 1; step <= STEPS; step++) {
    const slope = weights.map((weight) => SHRINKAGE * weight);
    for (const { samples, weight, areCases } of sets)
      for (const sample of samples) {
        score(sample, weights, scores);
        pullOfSoftmax(sample.gains, scores, weight / total / samples.length, pulls);
        if (areCases) addPullOfShortfall(sample.gains, scores, pulls);
        addSlope(sample, pulls, slope);
      }
    drift = slope.map((slope, n) => 0.8 * Number(drift[n]) + 0.2 * slope);
    spread = slope.map((slope, n) => 0.99 * Number(spread[n]) + 0.01 * slope * slope);
    const rate = (FIRST_RATE * (1 - step / STEPS) * Math.sqrt(1 - 0.99 ** step)) / (1 - 0.8 ** step);
    const moved = (/** @type {number} */ n) => (rate * Number(drift[n])) / (Math.sqrt(Number(spread[n])) + 1e-9);
    weights = weights.map((weight, n) => (isHeld(n) ? weight : Math.max(0, weight - moved(n))));
  }
  return weights.map((weight) => Math.round(weight * 10) / 10);
}
