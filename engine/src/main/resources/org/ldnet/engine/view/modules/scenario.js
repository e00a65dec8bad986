// One run with its inputs as they were edited, and all that the model says of it.
import { extent } from './colours.js';
import { inputsApart } from './combinations.js';
import { leastBy } from './geometry.js';
import { signalsOf } from './inputs.js';
import { amount } from './labels.js';
import { distinct, knotsWithin, valueAt } from './signal.js';
import { Network, Simulation, bounds, placeAt } from './simulation.js';

/** Times, points and members multiplied: about so many can be decoded between two moves of a slider. */
const DECODINGS = 100_000;
const LEAST_FRAMES = 20;
const MOST_FRAMES = 300;

/** Every so many of the model's steps, and the end. @param {number} duration @param {number} dt @param {number} most */
function stepsUpTo(duration, dt, most) {
  const stride = dt * Math.max(1, Math.ceil(duration / dt / most - 1e-9));
  const count = Math.max(0, Math.ceil(duration / stride - 1e-6));
  return distinct(
    Float64Array.from({ length: count }, (_, i) => i * stride),
    [duration],
  );
}

/** The times at which a run is predicted, on its own clock, and its points. */
class Grid {
  /** @param {Study} study @param {Run} run @param {number} duration */
  constructor({ places, programs }, run, duration) {
    this.run = run;
    this.duration = duration;
    this.places = places[run.places];
    this.count = this.places.points[0]?.length ?? 1;
    const frames = Math.max(LEAST_FRAMES, Math.min(MOST_FRAMES, DECODINGS / this.count / programs.length));
    /** For the curves. */
    this.steps = stepsUpTo(duration, programs[0].dt, Infinity);
    /** For the whole field. */
    this.frames = this.count === 1 ? this.steps : stepsUpTo(duration, programs[0].dt, frames);
    /** The frames on the table's clock. */
    this.times = this.frames.map(time => run.origin + time);
  }
}

class Scenario {
  /** @param {Study} study @param {Network[]} networks @param {Grid} grid @param {Signal[]} signals */
  constructor(study, networks, grid, signals) {
    this.study = study;
    this.grid = grid;
    this.simulation = new Simulation(networks, grid.run, signals, grid.duration);
    this.field = this.simulation.evaluate(grid.frames, grid.places);
    /** The inputs that take a combination which training did not cover. */
    this.apart = inputsApart(study, signals, grid.duration);
    /** @type {WeakMap<Grid, Float64Array[]>} */
    this.others = new WeakMap([[grid, this.field.mean]]);
    /** @type {WeakMap<Places, Moments[]>} */
    this.curves = new WeakMap([[grid.places, grid.count === 1 ? [this.field] : []]]);
  }

  /** Each output on another grid, as `[time][point]`; NaN after the end. @param {Grid} grid */
  fieldOn(grid) {
    const within = grid.frames.filter(time => time <= this.grid.duration);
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
   * The highest or the lowest value: its point is found on the frames, and its time among all steps.
   * @param {number} output @param {number} sign 1 for the highest
   */
  extreme(output, sign) {
    const field = this.field.mean[output];
    const point =
      Math.max(
        0,
        leastBy(field.length, i => -sign * field[i]),
      ) % this.grid.count;
    const { values } = this.curve(output, point);
    const step = Math.max(
      0,
      leastBy(values.length, i => -sign * values[i]),
    );
    return { value: values[step], point, time: this.grid.run.origin + this.grid.steps[step] };
  }

  /** The inputs that leave their ranges in training. */
  inputsOutside() {
    return this.study.inputs.filter(input =>
      signalsOf(input, this.simulation.signals).some((signal, i) =>
        leaves(
          knotsWithin(signal, this.grid.duration).map(time => valueAt(signal, time)),
          this.study.covered.signals[input.first + i],
        ),
      ),
    );
  }

  /** In the sense of the engine's ExtrapolationCheck. */
  warnings() {
    const { covered } = this.study;
    const { networks, states } = this.simulation;
    if (!states.every(values => values.every(Number.isFinite))) {
      return ['The model\u2019s state grows without bound for these inputs, so it has no answer.'];
    }
    const warnings = this.inputsOutside().map(
      ({ name, min, max }) => `${name} leaves its range in training, ${digits(min, 4)} to ${amount(max, name)}.`,
    );
    if (this.apart.length) {
      warnings.push(`Training did not cover this combination of ${this.apart.map(input => input.name).join(', ')}.`);
    }
    if (this.grid.duration > (covered.duration ?? Infinity))
      warnings.push('This lasts longer than any run in training.');
    const latent = networks[0].between(states[0], this.grid.steps);
    if (covered.states.some((range, s) => leaves(latent[s], range))) {
      warnings.push('The model has not seen the field in such a state.');
    }
    return warnings;
  }
}

/** @param {Float64Array} values @param {Float64Array} range */
function leaves(values, range) {
  const [low, high] = extent(values);
  return low < range[0] || high > range[1];
}

/** @param {Study} study */
const networksOf = ({ programs }) => programs.map(program => new Network(program));

export { Grid, Scenario, networksOf };
