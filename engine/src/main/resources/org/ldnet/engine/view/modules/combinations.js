// The combinations of inputs that training covered, read as the engine's Combinations reads them.
import { distinct, knotsWithin, valueAt } from './signal.js';

/** @param {Relation} relation @param {number[]} scaled */
function holds({ terms, weights, low, high, margin }, scaled) {
  let sum = 0;
  for (let term = 0; term < terms.length; term++) {
    let product = weights[term];
    for (let factor = 0; factor < terms[term].length; factor++) product *= scaled[terms[term][factor]];
    sum += product;
  }
  return sum >= (low ?? -Infinity) - margin && sum <= high + margin;
}

/**
 * The inputs that leave a relation at some time at which each is within its own range.
 * @param {Study} study @param {Signal[]} signals @param {number} duration
 */
function inputsApart({ inputs, covered }, signals, duration) {
  const { centers, widths, relations } = covered.combinations;
  if (!relations.length) return [];
  const rows = Array.from(distinct(...signals.map(signal => knotsWithin(signal, duration))), time =>
    signals.map(signal => valueAt(signal, time)),
  )
    .filter(row => row.every((value, i) => value >= covered.signals[i][0] && value <= covered.signals[i][1]))
    .map(row => row.map((value, i) => (value - centers[i]) / widths[i]));
  const tied = relations
    .filter(relation => !rows.every(row => holds(relation, row)))
    .flatMap(({ terms }) => terms.flatMap(factors => Array.from(factors)));
  return inputs.filter(({ first, categories }) =>
    tied.some(signal => signal >= first && signal < first + Math.max(1, categories.length)),
  );
}

export { inputsApart };
