// Scenarios as CSV tables: the inputs, which the page and the engine read back, and the predictions.
import { pointAt } from './geometry.js';
import { Misfit, holds, lengthInWords, runNamed } from './plan.js';
import { distinct, knotsWithin, valueAt } from './signal.js';
import { bounds } from './simulation.js';

/** Of the current scenario and the pinned, in the sample column. */
const NAMES = ['current', 'pinned'];
const MOST_PREDICTIONS = 5_000_000;
/** About so many rows are predicted at once. */
const BLOCK = 50_000;
/** Two rows with one time are a jump, which takes this share of the time since the row before. */
const JUMP = 1e-9;
const CELL = /(?:"([^"]*(?:""[^"]*)*)"|([^,\r\n]*))(,|\r\n?|\n|$)/y;
const DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?))?(Z|[+-]\d\d:\d\d)?$/;

/** Whether a spreadsheet would run some text as a formula. @param {string} text */
const isRisky = text => /^[' ]*[=+\-@\t\r]/.test(text) && !/^(-+|[-+]?(\d[\d.,]*|[.,]\d+)([eE][-+]?\d+)?)$/.test(text);

/** @param {string | number} value */
function cell(value) {
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : '';
  return `"${isRisky(value) ? "'" : ''}${value.replaceAll('"', '""')}"`;
}

/** @param {(string | number)[]} row */
const line = row => `${row.map(cell).join()}\n`;

/** @param {Study} study */
const keyColumns = ({ sample, time }) => [sample, ...(time.name ? [time.name] : [])];

/** @param {Study} study @param {number} scenario @param {number} when on the table's clock */
function keyCells({ time }, scenario, when) {
  const name = NAMES[scenario];
  return time.name ? [name, time.kind === 'DATE' ? new Date(Math.round(1000 * when)).toISOString() : when] : [name];
}

/** In pieces: a row for each of the model's steps and each point. @param {Study} study @param {import('./scenario.js').Scenario[]} scenarios */
function predictionsText(study, scenarios) {
  const rows = scenarios.reduce((sum, { grid }) => sum + grid.steps.length * grid.count, 0);
  if (rows > MOST_PREDICTIONS) {
    throw new Misfit(
      `The predictions have ${rows.toLocaleString('en')} rows, which is too many for a browser. Shorten the duration, or give the downloaded inputs to the Predictor.`,
    );
  }
  const heads = study.outputs.flatMap(({ name, spread }) =>
    ['Prediction', ...(spread ? ['Lower', 'Upper'] : [])].map(part => `${part} (${name})`),
  );
  const pieces = [line([...keyColumns(study), ...study.axes.map(axis => axis.name), ...study.pointInputs, ...heads])];
  scenarios.forEach(({ grid: { steps, count, places, origin }, simulation }, scenario) => {
    for (let first = 0, size = Math.ceil(BLOCK / count); first < steps.length; first += size) {
      const times = steps.subarray(first, first + size);
      const field = simulation.evaluate(times, places);
      const columns = study.outputs.flatMap(({ spread }, o) => [
        field.mean[o],
        ...(spread ? bounds(spread, field.mean[o], field.square[o]) : []),
      ]);
      const keys = Array.from(times, time => keyCells(study, scenario, origin + time));
      const lines = Array.from(columns[0], (_, row) =>
        line([...keys[Math.floor(row / count)], ...pointAt(places.points, row % count), ...pointAt(columns, row)]),
      );
      pieces.push(lines.join(''));
    }
  });
  return pieces;
}

/** A row for each time at which any input has a knot, as in ScenarioTable.java. @param {Study} study @param {Draft[]} drafts */
function inputsText(study, drafts) {
  const rows = drafts.flatMap(({ run, origin, duration, columns }, scenario) =>
    Array.from(distinct([0, duration], ...columns.map(column => knotsWithin(column, duration))), time => [
      ...keyCells(study, scenario, origin + time),
      ...columns.map((column, i) => study.inputs[i].categories[valueAt(column, time)] ?? valueAt(column, time)),
      run.name,
    ]),
  );
  return [[...keyColumns(study), ...study.inputs.map(input => input.name), study.runColumn], ...rows]
    .map(line)
    .join('');
}

/** The rows that are not blank. @param {string} text */
function cellsOf(text) {
  /** @type {string[][]} */
  const rows = [[]];
  CELL.lastIndex = 0;
  for (let found; (found = CELL.exec(text));) {
    const value = found[1]?.replaceAll('""', '"') ?? found[2].trim();
    rows[rows.length - 1].push(value.startsWith("'") && isRisky(value.slice(1)) ? value.slice(1) : value);
    if (!found[3]) break;
    if (found[3] !== ',') rows.push([]);
  }
  return rows.filter(row => row.some(value => value));
}

/** @param {string} text */
const quoted = text => `'${text.length > 60 ? `${text.slice(0, 60)}...` : text}'`;

/** @param {Input} input @param {string} text */
function valueIn({ name, categories }, text) {
  const value = categories.length ? categories.indexOf(text) : Number(text);
  if (categories.length ? value >= 0 : Number.isFinite(value)) return value;
  const wanted = categories.length ? `one of ${categories.join(', ')}` : 'a number with a decimal point';
  throw new Misfit(`Its column ${quoted(name)} holds ${quoted(text)}, where the model needs ${wanted}.`);
}

/** @param {Axis} time @param {string} text */
function timeIn({ name, kind }, text) {
  const [, day, hour = '00:00', zone = 'Z'] = DATE.exec(text) ?? [];
  const value = kind === 'DATE' ? day && Date.parse(`${day}T${hour}${zone}`) / 1000 : text && Number(text);
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  const wanted = kind === 'DATE' ? 'a date such as 2024-03-31 14:30' : 'a number';
  throw new Misfit(`Its column ${quoted(name)} holds ${quoted(text)}, where the model needs ${wanted}.`);
}

/** An empty cell is no knot. @param {Input} input @param {[time: number, text: string][]} cells in order @returns {Signal} */
function signalIn(input, cells) {
  /** @type {Knots} */
  const { times, values } = { times: [], values: [] };
  for (const [time, text] of cells.filter(([, text]) => text)) {
    const last = times.length - 1;
    const repeated = times[last] === time;
    if (repeated) times[last] -= JUMP * (time - times[last - 1]);
    const knot = repeated && !(times[last] < time) ? last : last + 1;
    [times[knot], values[knot]] = [time, valueIn(input, text)];
  }
  if (!times.length) throw new Misfit(`Its column ${quoted(input.name)} is empty.`);
  return { times: Float64Array.from(times), values: Float64Array.from(values), hold: holds(input) };
}

/**
 * The current scenario of a table of inputs, then any pinned one, as GivenScenario.java reads them.
 * @param {Study} study @param {string} text @param {Run} shown serves if the table names no run of the page
 * @param {(text: string) => void} warn @returns {Draft[]}
 */
function readInputs(study, text, shown, warn) {
  const [heads = [], ...rows] = cellsOf(text);
  const missing = study.inputs.find(input => !heads.includes(input.name));
  if (missing) {
    throw new Misfit(
      `It has no column ${quoted(missing.name)}. Open a table of this model's inputs, with commas between its columns.`,
    );
  }
  const uneven = rows.findIndex(row => row.length !== heads.length);
  if (uneven >= 0)
    throw new Misfit(`Its row ${uneven + 1} has ${rows[uneven].length} cells, and its header ${heads.length}.`);
  const [sample, clock, named] = [study.sample, study.time.name, study.runColumn].map(name =>
    name ? heads.indexOf(name) : -1,
  );
  const found = [...new Set(rows.map(row => row[sample]))];
  if (found.length !== 1 && !(found.length === 2 && NAMES.every(name => found.includes(name)))) {
    throw new Misfit(
      `It holds ${found.length} samples. Give the inputs of one, or of two that are named current and pinned.`,
    );
  }
  return (found.length > 1 ? NAMES : found).map(id => {
    const own = rows
      .filter(row => row[sample] === id)
      .map(row => ({ row, at: clock < 0 ? 0 : timeIn(study.time, row[clock]) }))
      .sort((a, b) => a.at - b.at);
    if (clock < 0 && own.length > 1) {
      throw new Misfit(
        `It has several rows for one scenario${study.time.name && `, but no column ${quoted(study.time.name)}`}.`,
      );
    }
    const name = own[0].row[named];
    const run = runNamed(study, name || id) ?? shown;
    if (name && name !== run.name)
      warn(`It starts from ${quoted(name)}, which this page lacks, so it takes the run that was shown.`);
    const first = own[0].at;
    const duration = own[own.length - 1].at - first || run.duration;
    if (duration > study.longest * (1 + JUMP)) {
      throw new Misfit(`It lasts longer than this page runs, which is ${lengthInWords(study.time, study.longest)}.`);
    }
    const columns = study.inputs.map(input => {
      const column = heads.indexOf(input.name);
      return signalIn(
        input,
        own.map(({ row, at }) => [at - first, row[column]]),
      );
    });
    return { run, origin: clock < 0 ? run.origin : first, duration, columns };
  });
}

export { inputsText, predictionsText, quoted, readInputs };
