// The Explorer's scenarios as CSV tables, which the engine reads back.
import { pointAt } from './geometry.js';
import { signalsOf } from './inputs.js';
import { distinct, knotsWithin, valueAt } from './signal.js';
import { bounds } from './simulation.js';

/** @typedef {[name: string, scenario: import('./scenario.js').Scenario]} Named */

/** Text gets an apostrophe where a spreadsheet would run it as a formula. @param {string | number} value */
function cell(value) {
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : '';
  const risky = /^[' ]*[=+\-@\t\r]/.test(value) && Number.isNaN(Number(value));
  return `"${risky ? "'" : ''}${value.replaceAll('"', '""')}"`;
}

/** @param {string} name @param {(string | number)[][]} rows */
function save(name, rows) {
  const lines = rows.map(row => `${row.map(cell).join()}\n`);
  // The mark at the start tells Excel that the text is UTF-8.
  const href = URL.createObjectURL(new Blob(['\ufeff', ...lines], { type: 'text/csv' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {Study} study */
const keyColumns = ({ sample, time }) => [sample, ...(time.name ? [time.name] : [])];

/** @param {Study} study @param {Named} named @param {number} at on the run's clock */
function keyCells({ time }, [name, { grid }], at) {
  const when = grid.run.origin + at;
  return time.name ? [name, time.kind === 'DATE' ? new Date(Math.round(1000 * when)).toISOString() : when] : [name];
}

/** A row for each frame and point. @param {Study} study @param {Named[]} scenarios */
function savePredictions(study, scenarios) {
  const heads = study.outputs.flatMap(({ name, spread }) =>
    ['Prediction', ...(spread ? ['Lower', 'Upper'] : [])].map(part => `${part} (${name})`),
  );
  const rows = scenarios.flatMap(named => {
    const { grid, field } = named[1];
    const columns = study.outputs.flatMap(({ spread }, o) => [
      field.mean[o],
      ...(spread ? bounds(spread, field.mean[o], field.square[o]) : []),
    ]);
    return Array.from(columns[0], (_, row) => [
      ...keyCells(study, named, grid.frames[Math.floor(row / grid.count)]),
      ...pointAt(grid.places.points, row % grid.count),
      ...pointAt(columns, row),
    ]);
  });
  const axes = study.axes.map(axis => axis.name);
  save('predictions.csv', [[...keyColumns(study), ...axes, ...study.pointInputs, ...heads], ...rows]);
}

/** A row for each time at which any input has a knot, as far as the model reads them. @param {Study} study @param {Named[]} scenarios */
function saveInputs(study, scenarios) {
  const rows = scenarios.flatMap(named => {
    const { signals, duration } = named[1].simulation;
    const end = study.time.name ? duration + study.programs[0].dt : 0;
    return Array.from(distinct([0], ...signals.map(signal => knotsWithin(signal, end))), time => [
      ...keyCells(study, named, time),
      ...study.inputs.map(input => {
        const values = signalsOf(input, signals).map(signal => valueAt(signal, time));
        return input.categories.length ? input.categories[values.indexOf(1)] : values[0];
      }),
    ]);
  });
  save('inputs.csv', [[...keyColumns(study), ...study.inputs.map(input => input.name)], ...rows]);
}

export { saveInputs, savePredictions };
