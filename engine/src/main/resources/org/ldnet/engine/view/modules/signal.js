// An input over time, read as the engine's Signal reads it.

/** The last knot at or before a time; -1 if there is none. @param {ArrayLike<number>} times @param {number} time */
function knotBefore(times, time) {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle] <= time) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** @param {Signal} signal @param {number} knot @param {number} time */
function valueAfter({ times, values, hold }, knot, time) {
  if (knot < 0) return values[0];
  if (hold || knot === times.length - 1) return values[knot];
  return values[knot] + ((time - times[knot]) / (times[knot + 1] - times[knot])) * (values[knot + 1] - values[knot]);
}

/** @param {Signal} signal @param {number} time */
const valueAt = (signal, time) => valueAfter(signal, knotBefore(signal.times, time), time);

/** The exact mean; the value if both ends are equal. @param {Signal} signal @param {number} from @param {number} to */
function meanOver(signal, from, to) {
  if (from === to || signal.times.length === 1) return valueAt(signal, from);
  let mean = 0;
  for (let knot = knotBefore(signal.times, from), left = from; left < to; knot++) {
    const right = knot + 1 < signal.times.length ? Math.min(to, signal.times[knot + 1]) : to;
    mean += ((right - left) / (to - from)) * valueAfter(signal, knot, (left + right) / 2);
    left = right;
  }
  return mean;
}

/** @param {number} value @returns {Signal} */
const constant = value => ({ times: Float64Array.of(0), values: Float64Array.of(value), hold: false });

/** The different numbers in some lists, ascending. @param {Iterable<number>[]} lists */
const distinct = (...lists) => Float64Array.from(new Set(lists.flatMap(list => [...list]))).sort();

/** Both ends of a run, and the knots between them. @param {Signal} signal @param {number} duration */
const knotsWithin = ({ times }, duration) =>
  distinct(
    [0, duration],
    times.filter(time => time > 0 && time < duration),
  );

/** The same up to a time, from which it keeps its value. @param {Signal} signal @param {number} end @returns {Signal} */
function cutAt(signal, end) {
  const last = knotBefore(signal.times, end);
  if (last === signal.times.length - 1) return signal;
  const times = signal.times.slice(0, signal.times[last] === end ? last + 1 : last + 2);
  const values = signal.values.slice(0, times.length);
  times[times.length - 1] = end;
  values[times.length - 1] = valueAt(signal, end);
  return { times, values, hold: signal.hold };
}

/** @param {Signal} signal */
const isConstant = ({ values }) => values.every(value => value === values[0]);

export { constant, cutAt, distinct, isConstant, knotBefore, knotsWithin, meanOver, valueAt };
