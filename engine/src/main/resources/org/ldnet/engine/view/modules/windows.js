// A run that starts afresh before each window of a record, as the engine's Runs does.
import { knotBefore } from './signal.js';
import { Simulation } from './simulation.js';

const DAY = 86_400;
const FIRST_MONDAY = 4 * DAY;
const MONTHS = { MONTH: 1, QUARTER: 3, YEAR: 12 };

/** The starts of the windows after the one that holds a time, without end. @param {Windows} windows @param {number} time */
function* startsAfter({ period, length }, time) {
  if (period && period !== 'DAY' && period !== 'WEEK') {
    const [date, size] = [new Date(1000 * time), MONTHS[period]];
    const month = 12 * (date.getUTCFullYear() - 1970) + date.getUTCMonth();
    for (let index = Math.floor(month / size) + 1; ; index++) yield Date.UTC(1970, index * size) / 1000;
  }
  const [zero, size] = period === 'WEEK' ? [FIRST_MONDAY, 7 * DAY] : [0, period ? DAY : length];
  for (let index = Math.floor((time - zero) / size) + 1; ; index++) yield zero + index * size;
}

/** A stretch of a signal, on a clock that starts with it. @param {Signal} signal @param {number} from @param {number} to */
function slice({ times, values, hold }, from, to) {
  const [first, end] = [Math.max(0, knotBefore(times, from)), knotBefore(times, to) + 2];
  return { times: times.subarray(first, end).map(time => time - from), values: values.subarray(first, end), hold };
}

/** @param {Float64Array[][]} parts each one's columns */
function joined(parts) {
  return parts[0].map((_, column) => {
    const all = new Float64Array(parts.reduce((sum, part) => sum + part[column].length, 0));
    parts.reduce((at, part) => (all.set(part[column], at), at + part[column].length), 0);
    return all;
  });
}

class WindowedSimulation {
  /**
   * @param {import('./simulation.js').Network[]} networks @param {{ run: Run, origin: number, duration: number }} clock
   * @param {Signal[]} signals @param {Study['restart']} restart
   */
  constructor(networks, { run, origin, duration }, signals, restart) {
    // A part's own clock starts at `zero`, and it takes over at `from`.
    const starts = [{ zero: 0, from: 0, start: run.start }];
    if (restart) {
      for (const edge of startsAfter(restart.windows, origin)) {
        if (!(edge <= origin + duration)) break;
        const zero = edge - restart.windows.warmUp - origin;
        if (zero > 0) starts.push({ zero, from: edge - origin, start: restart.start });
      }
    }
    const step = Math.max(...networks.map(one => one.program.dt));
    this.parts = starts.map(({ zero, from, start }, i) => {
      const to = starts[i + 1]?.from ?? Infinity;
      const own = starts.length > 1 ? signals.map(signal => slice(signal, zero, to + step)) : signals;
      const simulation = new Simulation(networks, { start, origin: origin + zero }, own, Math.min(to, duration) - zero);
      return { zero, from, to, simulation };
    });
  }

  /**
   * Asks each part for its own among some ascending times.
   * @template T @param {Float64Array} times @param {(simulation: Simulation, times: Float64Array) => T} ask
   */
  each(times, ask) {
    /** @param {number} edge */
    const before = edge => {
      const knot = knotBefore(times, edge);
      return times[knot] === edge ? knot : knot + 1;
    };
    return this.parts
      .map(({ zero, from, to, simulation }) => ({
        simulation,
        own: times.subarray(before(from), before(to)).map(time => time - zero),
      }))
      .filter(({ own }, i) => own.length || i === 0)
      .map(({ simulation, own }) => ask(simulation, own));
  }

  /** @param {Float64Array} times @param {Pick<Places, 'points' | 'modes'>} places @returns {Moments} */
  evaluate(times, places) {
    const all = this.each(times, (simulation, own) => simulation.evaluate(own, places));
    return all.length === 1
      ? all[0]
      : { mean: joined(all.map(one => one.mean)), square: joined(all.map(one => one.square)) };
  }

  /** The first member's states. @param {Float64Array} times */
  latent(times) {
    return joined(this.each(times, ({ networks, states }, own) => networks[0].between(states[0], own)));
  }

  isFinite() {
    return this.parts.every(({ simulation }) => simulation.states.every(values => values.every(Number.isFinite)));
  }
}

export { WindowedSimulation };
