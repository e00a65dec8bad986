// One run with its inputs as they were edited, and all that the model says of it.
import { extent } from './colours.js';
import { inputsApart } from './combinations.js';
import { leastBy } from './geometry.js';
import { amount, between } from './labels.js';
import { signalsOf } from './plan.js';
import { distinct } from './signal.js';
import { Network, bounds, placeAt } from './simulation.js';
import { WindowedSimulation } from './windows.js';

/** Times, points and members multiplied: about so many can be decoded between two moves of a slider. */
const DECODINGS = 100_000;
const LEAST_FRAMES = 20;
const MOST_FRAMES = 300;
/** How often the search for an extreme turns from a point's curve to the field at one time. */
const SEARCHES = 3;
/** In shares of an input's range. */
const ROUNDING = 1e-9;

/**
 * Both ends, and every so many of the model's steps between them.
 * @param {number} from @param {number} to @param {number} dt @param {number} most
 */
function stepsBetween(from, to, dt, most) {
  const stride = dt * Math.max(1, Math.ceil((to - from) / dt / most - 1e-9));
  const first = Math.floor(from / stride + 1e-6) + 1;
  const length = Math.max(0, Math.ceil(to / stride - 1e-6) - first);
  return distinct(
    [from, to],
    Float64Array.from({ length }, (_, i) => (first + i) * stride),
  );
}

/** The times at which a run is predicted, on its own clock, and its points. */
class Grid {
  /** @param {Study} study @param {Draft} draft */
  constructor({ places, programs }, { run, origin, duration }) {
    this.run = run;
    this.origin = origin;
    this.duration = duration;
    /** The end of the warm-up. */
    this.from = run.warmUp < duration ? run.warmUp : 0;
    this.places = places[run.places];
    this.count = this.places.points[0]?.length ?? 1;
    const frames = Math.max(LEAST_FRAMES, Math.min(MOST_FRAMES, DECODINGS / this.count / programs.length));
    /** For the curves. */
    this.steps = stepsBetween(this.from, duration, programs[0].dt, Infinity);
    /** For the whole field. */
    this.frames = this.count === 1 ? this.steps : stepsBetween(this.from, duration, programs[0].dt, frames);
    /** The frames on the table's clock. */
    this.times = this.frames.map(time => origin + time);
  }
}

/** @typedef {{ value: number, interval?: number[], point: number, time: number }} Extreme */

class Scenario {
  /** @param {Study} study @param {Network[]} networks @param {Grid} grid @param {Signal[]} columns one for each input */
  constructor(study, networks, grid, columns) {
    const signals = signalsOf(study.inputs, columns);
    this.study = study;
    this.grid = grid;
    this.columns = columns;
    this.simulation = new WindowedSimulation(networks, grid, signals, study.restart);
    this.field = this.simulation.evaluate(grid.frames, grid.places);
    /** The inputs that take a combination which training did not cover. */
    this.apart = inputsApart(study, signals, grid.duration);
    /** @type {WeakMap<Grid, Float64Array[]>} */
    this.others = new WeakMap([[grid, this.field.mean]]);
    /** @type {WeakMap<Places, Moments[]>} */
    this.curves = new WeakMap([[grid.places, grid.count === 1 ? [this.field] : []]]);
    /** @type {Map<string, Extreme>} */
    this.extremes = new Map();
  }

  /** Each output on another grid, as `[time][point]`; NaN after the end. @param {Grid} grid */
  fieldOn(grid) {
    const within = grid.frames
      .map(time => time + (this.grid.from - grid.from))
      .filter(time => time <= this.grid.duration);
    const field =
      this.others.get(grid) ??
      this.simulation.evaluate(within, grid.places).mean.map(values => {
        const whole = new Float64Array(grid.frames.length * grid.count).fill(NaN);
        whole.set(values);
        return whole;
      });
    this.others.set(grid, field);
    return field;
  }

  /** An output at each step, with its interval if the model has one. @param {number} output @param {number} point */
  curve(output, point, places = this.grid.places) {
    const known = this.curves.get(places) ?? [];
    this.curves.set(places, known);
    const { mean, square } = (known[point] ??= this.simulation.evaluate(this.grid.steps, placeAt(places, point)));
    const { spread } = this.study.outputs[output];
    return { values: mean[output], interval: spread && bounds(spread, mean[output], square[output]) };
  }

  /**
   * The highest or the lowest value. It is sought on the frames, then among all steps at that point, then among all
   * points at that step, and so on.
   * @param {number} output @param {number} sign 1 for the highest @returns {Extreme}
   */
  extreme(output, sign) {
    const known = this.extremes.get(`${output} ${sign}`);
    if (known) return known;
    const { count, steps, frames, places, origin } = this.grid;
    /** @param {Float64Array} values */
    const best = values =>
      Math.max(
        0,
        leastBy(values.length, i => -sign * values[i]),
      );
    let point = best(this.field.mean[output]) % count;
    let step = best(this.curve(output, point).values);
    for (let search = 0; search < SEARCHES && !frames.includes(steps[step]); search++) {
      const next = best(this.simulation.evaluate(steps.subarray(step, step + 1), places).mean[output]);
      if (next === point) break;
      point = next;
      step = best(this.curve(output, point).values);
    }
    const { values, interval } = this.curve(output, point);
    const found = {
      value: values[step],
      interval: interval?.map(side => side[step]),
      point,
      time: origin + steps[step],
    };
    this.extremes.set(`${output} ${sign}`, found);
    return found;
  }

  /** The inputs that leave their ranges in training by more than the margin. */
  inputsOutside() {
    const { inputs, covered } = this.study;
    return inputs.filter(
      (input, i) => !input.categories.length && leaves(this.columns[i].values, covered.signals[input.first]),
    );
  }

  /** Of each input that leaves its range at all. */
  edges() {
    return this.study.inputs.flatMap(({ name, min, max, categories }, i) => {
      const [low, high] = extent(this.columns[i].values);
      const slack = ROUNDING * (max - min + Math.abs(max));
      if (categories.length || (low >= min - slack && high <= max + slack)) return [];
      const [reached, side] = low < min - slack ? [low, 'below'] : [high, 'above'];
      return [
        `${name} reaches ${amount(reached, name)}, just ${side} its range in training, ${between(min, max, name)}.`,
      ];
    });
  }

  /** In the sense of the engine's ExtrapolationCheck. */
  warnings() {
    const { covered } = this.study;
    if (!this.simulation.isFinite()) {
      return ['The model\u2019s state grows without bound for these inputs, so it has no answer.'];
    }
    const warnings = this.inputsOutside().map(
      ({ name, min, max }) => `${name} leaves its range in training, ${between(min, max, name)}.`,
    );
    if (this.apart.length) {
      warnings.push(`Training did not cover this combination of ${this.apart.map(input => input.name).join(', ')}.`);
    }
    if (this.grid.duration > (covered.duration ?? Infinity))
      warnings.push('This lasts longer than any run in training.');
    const latent = this.simulation.latent(this.grid.steps);
    if (covered.states.some((range, s) => leaves(latent[s], range))) {
      warnings.push('The model has not seen the field in such a state.');
    }
    return warnings;
  }
}

/** @param {ArrayLike<number>} values @param {Float64Array} range */
function leaves(values, range) {
  const [low, high] = extent(values);
  return low < range[0] || high > range[1];
}

/** @param {Study} study */
const networksOf = ({ programs }) => programs.map(program => new Network(program));

export { Grid, Scenario, networksOf };
