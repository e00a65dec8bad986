// Where a field's points go in a flat picture.
import { distinct, knotBefore } from './signal.js';

/** A step this many times the usual one is a gap in the data, which is left blank. As in Bins.java. */
const GAP = 6;
const MOST_LEVELS = 40;
const SLABS = 16;

/** The number for which a cost is least; -1 if none is finite. @param {number} count @param {(i: number) => number} cost */
function leastBy(count, cost) {
  let [best, least] = [-1, Infinity];
  for (let i = 0; i < count; i++) {
    const own = cost(i);
    if (own < least) [best, least] = [i, own];
  }
  return best;
}

/** @param {Float64Array[]} points @param {number} point */
const pointAt = (points, point) => points.map(axis => axis[point]);

/** @param {Float64Array[]} points @param {number} point @param {ArrayLike<number>} place */
const squaredDistance = (points, point, place) =>
  points.reduce((sum, axis, a) => sum + (axis[point] - place[a]) ** 2, 0);

/** @param {Float64Array[]} points @param {ArrayLike<number>} place */
const nearestPoint = (points, place) => leastBy(points[0]?.length ?? 1, point => squaredDistance(points, point, place));

/** How far the tile of each ascending position reaches. Tiles meet, except at a gap. @param {Float64Array} centres */
function tileEdges(centres) {
  const steps = centres.slice(1).map((centre, i) => centre - centres[i]);
  const usual = steps.slice().sort()[steps.length >> 1] ?? Math.max(1, Math.abs(centres[0]) * 1e-6);
  /** @param {number} i */
  const reach = i => {
    const neighbours = Math.max(steps[i - 1] ?? 0, steps[i + 1] ?? 0);
    return (steps[i] <= GAP * Math.max(usual, neighbours / 2) ? steps[i] : usual) / 2;
  };
  return {
    lower: centres.map((centre, i) => centre - reach(i - 1)),
    upper: centres.map((centre, i) => centre + reach(i)),
  };
}

/** The layers in which points lie along an axis: their own levels if few, or else slabs. @param {Float64Array} values */
function layersAlong(values) {
  const levels = distinct(values);
  const [low, high] = [levels[0], levels[levels.length - 1]];
  const exact = levels.length <= MOST_LEVELS;
  const starts = exact ? levels : Float64Array.from({ length: SLABS }, (_, i) => low + (i * (high - low)) / SLABS);
  /** @type {number[][]} */
  const members = Array.from(starts, () => []);
  values.forEach((value, point) => members[knotBefore(starts, value)].push(point));
  return members
    .map((points, i) => ({ from: starts[i], to: exact ? starts[i] : (starts[i + 1] ?? high), points }))
    .filter(layer => layer.points.length);
}

/** The mean of the finite values at some points. @param {ArrayLike<number>} values @param {number[]} points */
function meanAt(values, points) {
  let [sum, count] = [0, 0];
  for (const point of points) {
    if (Number.isFinite(values[point])) [sum, count] = [sum + values[point], count + 1];
  }
  return sum / count;
}

/** The axis along which a field changes least, so that a cut across it shows most. @param {Float64Array[]} points @param {ArrayLike<number>} values */
function flattestAxis(points, values) {
  const mean = meanAt(values, [...points[0].keys()]);
  /** @param {{ points: number[] }} layer */
  const explained = layer => layer.points.length * (meanAt(values, layer.points) - mean) ** 2 || 0;
  // Counted from the last axis, so that a uniform field is seen from above.
  return 2 - leastBy(3, i => layersAlong(points[2 - i]).reduce((sum, layer) => sum + explained(layer), 0));
}

/** Groups the points that lie behind one another. @param {number[]} points @param {Float64Array[]} axes across the view */
function overlapping(points, axes) {
  /** @type {Map<string, number[]>} */
  const groups = new Map();
  for (const point of points) {
    const key = pointAt(axes, point).join();
    const group = groups.get(key) ?? [];
    group.push(point);
    groups.set(key, group);
  }
  return [...groups.values()];
}

export { flattestAxis, layersAlong, leastBy, meanAt, nearestPoint, overlapping, pointAt, squaredDistance, tileEdges };
