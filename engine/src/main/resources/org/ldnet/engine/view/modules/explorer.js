// The Model Explorer: the inputs' controls beside the field, the curves and the peak that follow from them.
import { saveInputs, savePredictions } from './download.js';
import { pointAt } from './geometry.js';
import { InputPanel } from './inputs.js';
import { amount, flowAmong, placeName, position, unitOf } from './labels.js';
import { Grid, Scenario, networksOf } from './scenario.js';
import { Viewer } from './viewer.js';
import { addSelect, offer } from './widgets.js';

const study = /** @type {Study} */ (figure);
const { time, axes, outputs, runs } = study;
/** Durations between dates are typed in days. */
const DURATION_UNIT = time.kind === 'DATE' ? 86_400 : 1;
const flow = flowAmong(
  outputs.map(output => output.name),
  axes,
);
const PINNED = palette.series[0];

const networks = networksOf(study);
const runList = addSelect(byId('choices'), 'run', 'Start from', () => changeRun());
const outputList = addSelect(byId('choices'), 'output', 'Output', () => redraw());
const durationLabel = add(byId('choices'), 'label', { hidden: !time.name });
durationLabel.append(`Duration${time.kind === 'DATE' ? ' [days]' : unitOf(time.name) && ` [${unitOf(time.name)}]`}`);
const durationBox = add(durationLabel, 'input', { id: 'duration', type: 'number', step: 'any', min: '0' });
const dateLabel = add(byId('choices'), 'label', { hidden: time.kind !== 'DATE' || !networks.some(one => one.cyclic) });
dateLabel.append('Start [UTC]');
const dateBox = add(dateLabel, 'input', { id: 'date', type: 'datetime-local', step: 'any', max: '9999-12-31T23:59' });
const panel = new InputPanel(byId('inputs'), study.inputs, () => edit());
offer(
  runList,
  runs.map(run => run.name),
);
offer(
  outputList,
  outputs.map(output => output.name),
);

let grid = startRun();
let current = simulate();
/** @type {Scenario | undefined} */
let pinned;
let edited = false;
let waiting = false;
const viewer = new Viewer(byId('charts'), time, axes, view());

function startRun() {
  const run = runs[runList.selectedIndex];
  panel.load(run.signals);
  return gridOf(run, run.duration);
}

/** @param {Run} run @param {number} duration */
function gridOf(run, duration) {
  durationBox.value = digits(duration / DURATION_UNIT, 6);
  if (!dateLabel.hidden) dateBox.valueAsNumber = Math.round(1000 * run.origin);
  return new Grid(study, run, duration);
}

function simulate() {
  const signals = panel.signals(grid.duration, at => position(time, grid.run.origin + at));
  return new Scenario(study, networks, grid, signals);
}

function changeRun() {
  grid = startRun();
  edited = false;
  update();
}

function edit() {
  edited = true;
  update();
}

/** Runs the model once for all the changes that come before the screen is next drawn. */
function update() {
  if (waiting) return;
  waiting = true;
  requestAnimationFrame(() => {
    waiting = false;
    current = simulate();
    redraw();
  });
}

function redraw() {
  viewer.show(view());
  summarise();
}

/** The pinned scenario, unless its field belongs to other points than those shown. */
function comparable() {
  return pinned && (pinned.grid.places === grid.places || !study.pointInputs.length) ? pinned : undefined;
}

/** @returns {View} */
function view() {
  const output = outputList.selectedIndex;
  const { count, places, times, run } = grid;
  const scenario = current;
  const other = comparable();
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
  const clockOf = one => one.grid.steps.map(step => run.origin + step);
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
    return [...series, ...observed(output, point)];
  };
  /** @returns {Series[]} */
  const differences = () =>
    other ? [{ name: 'Change', mark: 'LINE', color: palette.error, x: times, y: layers[2].values }] : [];
  return { times, places, output: outputs[output].name, layers, curves, differences, readable: 1 };
}

/** @param {number} output @param {number} point @returns {Series[]} */
function observed(output, point) {
  const { run, count, duration } = grid;
  const times = run.observed.times.filter(at => at <= duration);
  const y = times.map((_, t) => run.observed.values[output][t * count + point]);
  const name = edited ? 'Observed, before the changes' : 'Observed';
  const color = edited ? '#a0a4a8' : palette.truth;
  return y.some(Number.isFinite) ? [{ name, mark: 'DOTS', color, x: times.map(at => run.origin + at), y }] : [];
}

function summarise() {
  const output = outputList.selectedIndex;
  const { name } = outputs[output];
  const single = grid.count === 1 && !time.name;
  Object.entries({ peak: 1, lowest: -1 }).forEach(([id, sign]) => {
    const { value, point, time: at } = current.extreme(output, sign);
    const where = placeName(axes, pointAt(grid.places.points, point), grid.places.names[point]);
    const change = pinned && value - pinned.extreme(output, sign).value;
    const [title, size, place, against] = byId(id).children;
    title.textContent = single ? name : `${sign > 0 ? 'Highest' : 'Lowest'} ${name}`;
    size.textContent = amount(value, name);
    place.textContent = [time.name && position(time, at), where].filter(part => part).join(', ');
    against.textContent =
      change === undefined ? '' : `${change < 0 ? '' : '+'}${amount(change, name, 3)} from the pinned`;
    byId(id).onclick = () => viewer.choose(point, viewer.frameNear(at));
  });
  byId('lowest').hidden = single;
  const warnings = current.warnings();
  const outside = [...current.inputsOutside(), ...current.apart];
  panel.cards.forEach((card, i) => card.classList.toggle('outside', outside.includes(study.inputs[i])));
  byId('coverage').classList.toggle('outside', warnings.length > 0);
  const [heading, details] = byId('coverage').children;
  heading.textContent = warnings.length ? 'Outside training: less reliable' : 'Within what training covered';
  details.textContent = warnings.join(' ');
  byId('unpin').hidden = !pinned;
}

/** @returns {import('./download.js').Named[]} */
function named() {
  return pinned
    ? [
        ['current', current],
        ['pinned', pinned],
      ]
    : [['current', current]];
}

durationBox.onchange = () => {
  const typed = durationBox.valueAsNumber * DURATION_UNIT;
  grid = gridOf(grid.run, typed > 0 ? Math.min(typed, study.longest) : grid.duration);
  update();
};
dateBox.onchange = () => {
  // A date that is half typed has no value yet.
  if (Number.isNaN(dateBox.valueAsNumber)) return;
  const [run, origin] = [runs[runList.selectedIndex], dateBox.valueAsNumber / 1000];
  // Observations belong to their own dates.
  const moved = { ...run, origin, observed: { times: new Float64Array(), values: [] } };
  grid = new Grid(study, origin === run.origin ? run : moved, grid.duration);
  edit();
};
byId('reset').onclick = changeRun;
byId('pin').onclick = () => {
  pinned = current;
  redraw();
};
byId('unpin').onclick = () => {
  pinned = undefined;
  redraw();
};
byId('save-predictions').onclick = () => savePredictions(study, named());
byId('save-inputs').onclick = () => saveInputs(study, named());
byId('save-inputs').hidden = !study.inputs.length;
byId('hint').hidden = study.inputs.every(input => input.constant || input.categories.length);
document.title = study.title;
say('title', study.title);
say('summary', study.verdict);
byId('summary').classList.toggle('outside', !study.good);
say('note', study.notes.join(' '));
summarise();
