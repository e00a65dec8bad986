// A scenario, the pinned one and the run's observations as the layers and curves of a viewer.
import { flowAmong } from './labels.js';

/** @typedef {import('./scenario.js').Scenario} Scenario */

const PINNED = palette.series[0];

/**
 * @param {Study} study @param {number} output @param {Scenario} scenario @param {Scenario | undefined} pinned
 * @param {boolean} edited whether the scenario's inputs differ from its run's @returns {View}
 */
function viewOf(study, output, scenario, pinned, edited) {
  const { outputs, axes, pointInputs } = study;
  const { grid } = scenario;
  const { count, places, times } = grid;
  const flow = flowAmong(
    outputs.map(({ name }) => name),
    axes,
  );
  // A field with inputs at each point belongs to its own points.
  const other = pinned && (pinned.grid.places === places || !pointInputs.length) ? pinned : undefined;
  /** @param {string} title @param {Float64Array} values @param {Partial<Layer>} style @returns {Layer} */
  const layer = (title, values, style) => ({
    title,
    values,
    frame: t => values.subarray(t * count, (t + 1) * count),
    mark: 'LINE',
    color: palette.prediction,
    ...style,
  });
  /** @param {Float64Array[]} all @returns {Layer['arrows']} */
  const arrowsOf = all =>
    flow.includes(output) ? t => flow.map(o => all[o].subarray(t * count, (t + 1) * count)) : undefined;
  const field = scenario.field.mean[output];
  const layers = [layer('Prediction', field, { main: true, arrows: arrowsOf(scenario.field.mean) })];
  if (other) {
    const before = other.fieldOn(grid)[output];
    layers.push(layer('Pinned', before, { mark: 'DASHED', color: PINNED, arrows: arrowsOf(other.fieldOn(grid)) }));
    layers.push(
      layer(
        'Change',
        field.map((value, i) => value - before[i]),
        { signed: true },
      ),
    );
  }
  /** @param {Scenario} one */
  const clockOf = one => one.grid.steps.map(step => grid.origin + step + (grid.from - one.grid.from));
  /** @param {number} point */
  const curves = point => {
    const { values, interval } = scenario.curve(output, point);
    const [x, color] = [clockOf(scenario), palette.prediction];
    /** @type {Series[]} */
    const series = [{ name: 'Prediction', mark: 'LINE', color, x, y: values }];
    if (interval) series.push({ name: study.level, mark: 'BAND', color, x, y: interval[0], upper: interval[1] });
    if (other) {
      series.unshift({
        name: 'Pinned',
        mark: 'DASHED',
        color: PINNED,
        x: clockOf(other),
        y: other.curve(output, point, places).values,
      });
    }
    return [...series, ...observed(grid, output, point, edited)];
  };
  /** @returns {Series[]} */
  const differences = () =>
    other ? [{ name: 'Change', mark: 'LINE', color: palette.error, x: times, y: layers[2].values }] : [];
  return { times, places, output: outputs[output].name, layers, curves, differences, readable: 1 };
}

/** @param {Scenario['grid']} grid @param {number} output @param {number} point @param {boolean} edited @returns {Series[]} */
function observed({ run, count, origin, duration }, output, point, edited) {
  // Observations belong to their own dates.
  if (origin !== run.origin) return [];
  const times = run.observed.times.filter(at => at <= duration);
  const y = times.map((_, t) => run.observed.values[output][t * count + point]);
  const name = edited ? 'Observed, before the changes' : 'Observed';
  const color = edited ? '#a0a4a8' : palette.truth;
  return y.some(Number.isFinite) ? [{ name, mark: 'DOTS', color, x: times.map(at => run.origin + at), y }] : [];
}

export { viewOf };
