// The model in the browser: each member's latent states over time, and the members' mean at any times and points.
import { LANES, Machine } from './program.js';
import { meanOver, valueAt } from './signal.js';

/** A held value is read this many steps late, as in Reading.java. */
const ROUNDING = 1e-6;

/** One LDNet. */
class Network {
  /** @param {Program} program */
  constructor(program) {
    const { memory, step, decode } = program;
    const { origin, state, time, means, inputs, point } = program.arguments;
    this.program = program;
    this.size = state.count;
    this.cyclic = origin.count > 0;
    this.stepper = new Machine(memory, step, [], [state, time, means, origin]);
    this.stepper.prepare(1);
    this.overPoints = new Machine(memory, decode, [point], [state, time, inputs, origin]);
    this.overTimes = new Machine(memory, decode, [state, time, inputs, origin], [point]);
  }

  /**
   * The states as `[step][state]`, flat, up to the step after the duration.
   * @param {ArrayLike<number>} start @param {Signal[]} signals @param {number} duration
   * @param {number} origin the table's time at the start, which only cycles read
   */
  integrate(start, signals, duration, origin) {
    const { size, stepper } = this;
    const { dt, intervals } = this.program;
    const steps = Math.floor(duration / dt) + 1;
    const states = new Float64Array((steps + 1) * size);
    states.set(start);
    for (let step = 0; step < steps; step++) {
      let next = 0;
      for (; next < size; next++) stepper.changing[next][0] = states[step * size + next];
      stepper.changing[next++][0] = step * dt;
      for (const { from, to } of intervals) {
        for (const signal of signals) {
          const late = from === to && signal.hold ? ROUNDING : 0;
          stepper.changing[next++][0] = meanOver(signal, (step + from + late) * dt, (step + to + late) * dt);
        }
      }
      if (this.cyclic) stepper.changing[next][0] = origin;
      stepper.run(1);
      for (let s = 0; s < size; s++) states[(step + 1) * size + s] = stepper.result[s].values[0];
    }
    return states;
  }

  /** Each state at some times, on the line between two steps. @param {Float64Array} states @param {Float64Array} times */
  between(states, times) {
    const { size } = this;
    return Array.from({ length: size }, (_, s) =>
      times.map(time => {
        const position = time / this.program.dt;
        const at = Math.floor(position) * size + s;
        return states[at] + (position % 1) * (states[at + size] - states[at]);
      }),
    );
  }

  /**
   * Adds a share of each output, and of its square, to sums that are laid out as `[output][time][point]`.
   * @param {Float64Array[]} moments the states, the time, the inputs and any origin, at each time
   * @param {Float64Array[]} points each coordinate @param {number} share @param {Moments} sums
   */
  decode(moments, points, share, sums) {
    const [times, count] = [moments[0].length, points[0]?.length ?? 1];
    const byPoint = count >= Math.min(times, 32);
    const machine = byPoint ? this.overPoints : this.overTimes;
    const [varying, changing] = byPoint ? [points, moments] : [moments, points];
    const [inner, outer, innerStride, outerStride] = byPoint ? [count, times, 1, count] : [times, count, count, 1];
    for (let first = 0; first < inner; first += LANES) {
      const lanes = Math.min(LANES, inner - first);
      varying.forEach((column, i) => machine.varying[i].set(column.subarray(first, first + lanes)));
      machine.prepare(lanes);
      for (let row = 0; row < outer; row++) {
        for (let i = 0; i < changing.length; i++) machine.changing[i][0] = changing[i][row];
        machine.run(lanes);
        for (let output = 0; output < machine.result.length; output++) {
          const { values, mask } = machine.result[output];
          const [mean, square] = [sums.mean[output], sums.square[output]];
          for (let i = 0, at = row * outerStride + first * innerStride; i < lanes; i++, at += innerStride) {
            mean[at] += share * values[i & mask];
            square[at] += share * values[i & mask] ** 2;
          }
        }
      }
    }
  }
}

/** The members' response to one set of inputs. */
class Simulation {
  /**
   * @param {Network[]} networks @param {Pick<Run, 'start' | 'origin'>} run
   * @param {Signal[]} signals @param {number} duration
   */
  constructor(networks, { start, origin }, signals, duration) {
    this.networks = networks;
    this.signals = signals;
    this.origin = origin;
    let end = 0;
    this.states = networks.map(one => one.integrate(start.subarray(end, (end += one.size)), signals, duration, origin));
  }

  /** @param {Float64Array} times none after the duration @param {Pick<Places, 'points' | 'modes'>} places @returns {Moments} */
  evaluate(times, { points, modes }) {
    if (!modes?.length) return this.decode(times, points, [...this.networks.keys()]);
    const members = this.networks.map((_, m) => this.decode(times, [], [m]).mean);
    const mean = members[0].map((row, k) =>
      row.map((_, t) => members.reduce((sum, own) => sum + own[k][t], 0) / members.length),
    );
    /** @type {Float64Array[] | undefined} */
    let square;
    return {
      mean: expand(modes, mean),
      // It takes a field for each member, and only intervals need it.
      get square() {
        return (square ??= meanSquare(members.map(own => expand(modes, own))));
      },
    };
  }

  /** The mean of some members. @param {Float64Array} times @param {Float64Array[]} points @param {number[]} members @returns {Moments} */
  decode(times, points, members) {
    const zeros = () =>
      this.networks[0].overPoints.result.map(() => new Float64Array(times.length * (points[0]?.length ?? 1)));
    const sums = { mean: zeros(), square: zeros() };
    const inputs = this.signals.map(signal => times.map(time => valueAt(signal, time)));
    for (const m of members) {
      const one = this.networks[m];
      const origin = one.cyclic ? [times.map(() => this.origin)] : [];
      one.decode(
        [...one.between(this.states[m], times), times, ...inputs, ...origin],
        points,
        1 / members.length,
        sums,
      );
    }
    return sums;
  }
}

/** Each output as `[time][point]`. @param {Basis[]} table @param {Float64Array[]} coefficients as `[mode][time]` */
function expand(table, coefficients) {
  const times = coefficients[0].length;
  let next = 0;
  return table.map(({ base, modes }) => {
    const own = coefficients.slice(next, (next += modes.length));
    const field = new Float64Array(times * base.length);
    for (let time = 0; time < times; time++) {
      const frame = field.subarray(time * base.length, (time + 1) * base.length);
      frame.set(base);
      for (let k = 0; k < modes.length; k++) {
        const [mode, factor] = [modes[k], own[k][time]];
        for (let point = 0; point < frame.length; point++) frame[point] += factor * mode[point];
      }
    }
    return field;
  });
}

/** @param {Float64Array[][]} members each one's outputs */
function meanSquare(members) {
  return members[0].map((field, o) =>
    field.map((_, i) => members.reduce((sum, own) => sum + own[o][i] ** 2, 0) / members.length),
  );
}

/** One of some places alone. @param {Places} places @param {number} point */
function placeAt({ points, modes }, point) {
  return {
    points: points.map(axis => axis.subarray(point, point + 1)),
    modes: modes?.map(basis => ({
      base: basis.base.subarray(point, point + 1),
      modes: basis.modes.map(mode => mode.subarray(point, point + 1)),
    })),
  };
}

/**
 * The lower and the upper bounds of an output's prediction interval, as the engine's Simulation gives them.
 * @param {Spread} spread @param {Float64Array} mean @param {Float64Array} square
 */
function bounds({ ratio, squares, log, floored }, mean, square) {
  const half = mean.map((y, i) => {
    const variance = Math.max(0, square[i] - y * y) / (log ? y * y : 1);
    return ratio * Math.sqrt(valueAt(squares, log ? Math.log(y) : y) + variance);
  });
  const least = floored ? 0 : -Infinity;
  return [-1, 1].map(side =>
    mean.map((y, i) => (log ? y * Math.exp(side * half[i]) : Math.max(least, y + side * half[i]))),
  );
}

export { Network, Simulation, bounds, placeAt };
