// Truth, prediction and error of a table's samples, with the worst samples and sensors.
import { leastBy, nearestPoint, pointAt, squaredDistance } from './geometry.js';
import { amount, flowAmong, placeName, position } from './labels.js';
import { knotBefore } from './signal.js';
import { Viewer } from './viewer.js';
import { addSelect, offer } from './widgets.js';

const { field, sample, document: report } = /** @type {Results} */ (figure);
const { outputs, samples } = field;
const [time, ...axes] = field.axes;
const flow = flowAmong(outputs, axes);
/** A pause this many times as long as the steps around it breaks a line. */
const GAP = 6;

/** A sample's cells, arranged by time and by point. */
class Cells {
  /** @param {Sheet} sheet */
  constructor({ ticks, index: [frames, ...index] }) {
    this.frames = frames;
    this.times = ticks[0];
    const keys = Array.from(frames, (_, cell) =>
      index.reduce((key, axis, a) => key * ticks[a + 1].length + axis[cell], 0),
    );
    const firsts = [...new Map(keys.map((key, cell) => [key, cell]))].sort(([a], [b]) => a - b);
    const numbers = new Map(firsts.map(([key], point) => [key, point]));
    this.pointOf = keys.map(key => numbers.get(key) ?? 0);
    this.count = firsts.length;
    this.scattered =
      this.count * this.times.length > 4 * frames.length && (index.length > 1 || this.count > frames.length / 4);
    const points = index.map((axis, a) => Float64Array.from(firsts, ([, cell]) => ticks[a + 1][axis[cell]]));
    const known = new Map(field.sensors.map(({ point, name }) => [point.join(), name]));
    const names = firsts.map((_, p) => known.get(points.map(axis => axis[p]).join()) ?? '');
    /** @type {Places} */
    this.places = { points, names, triangles: new Uint32Array() };
  }

  /** Values by point. @param {CellValues} values by cell @param {number} frame */
  frame(values, frame) {
    const all = new Float64Array(this.count).fill(NaN);
    for (let cell = knotBefore(this.frames, frame); this.frames[cell] === frame; cell--)
      all[this.pointOf[cell]] = values[cell];
    return all;
  }

  /** Values as `[time][point]`. @param {CellValues} values by cell */
  dense(values) {
    const all = new Float64Array(this.times.length * this.count).fill(NaN);
    values.forEach((value, cell) => (all[this.frames[cell] * this.count + this.pointOf[cell]] = value));
    return all;
  }

  /** The frame of the largest error at a point; none if it has no error. @param {CellValues} errors @param {number} point */
  worstFrame(errors, point) {
    const cell = leastBy(errors.length, i => (this.pointOf[i] === point ? -Math.abs(errors[i]) : Infinity));
    return cell < 0 ? undefined : this.frames[cell];
  }

  /** The cell of each time that is nearest to a point. @param {number} point */
  nearest(point) {
    const { points } = this.places;
    const place = pointAt(points, point);
    const distances = this.pointOf.map(other => squaredDistance(points, other, place));
    /** @type {number[]} */
    const best = [];
    this.frames.forEach((frame, cell) => {
      if (!(distances[best[frame]] <= distances[cell])) best[frame] = cell;
    });
    return best;
  }

  /** A point's times, and its values in some arrays, with a NaN at each gap. @param {number} point */
  along(point) {
    const own = this.scattered
      ? this.nearest(point)
      : [...this.frames.keys()].filter(cell => this.pointOf[cell] === point);
    const times = own.map(cell => this.times[this.frames[cell]]);
    const steps = Float64Array.from(times.slice(1), (next, i) => next - times[i]);
    const usual = steps.slice().sort()[steps.length >> 1];
    /** @param {number} i */
    const gapBefore = i => steps[i - 1] > GAP * Math.max(usual, (steps[i - 2] ?? 0) / 2, (steps[i] ?? 0) / 2);
    const cells = own.flatMap((cell, i) => (gapBefore(i) ? [-1, cell] : [cell]));
    const x = times.flatMap((at, i) => (gapBefore(i) ? [(times[i - 1] + at) / 2, at] : [at]));
    /** @param {CellValues} values */
    const y = values => cells.map(cell => values[cell] ?? NaN);
    /** A line would hide every value that stands between two gaps. @param {CellValues} values @returns {Mark} */
    const mark = values =>
      own.some(cell => Number.isNaN(values[cell])) || own.length < this.times.length ? 'DOTS' : 'LINE';
    return { x, y, mark };
  }
}

const sampleList = addSelect(byId('controls'), 'sample', 'Sample', () => {
  cells = new Cells(samples[sampleList.selectedIndex]);
  redraw();
});
const outputList = addSelect(byId('controls'), 'output', 'Output', () => redraw());
offer(
  sampleList,
  samples.map(one => one.name),
  sample,
);
offer(outputList, outputs);
let cells = new Cells(samples[sample]);
const worst = add(byId('charts'), 'div', { id: 'worst' });
const viewer = new Viewer(byId('charts'), time, axes, view());

/** @returns {View} */
function view() {
  const sheet = samples[sampleList.selectedIndex];
  const { truth, prediction, error, lower, upper, readings, rmse } = sheet.layers[outputList.selectedIndex];
  const shown = cells;
  const compared = rmse !== undefined;
  /** @param {string} title @param {CellValues} values @param {string} color @param {Partial<Layer>} [style] @returns {Layer} */
  const layer = (title, values, color, style) => ({
    title,
    color,
    values: axes.length === 1 ? shown.dense(values) : values,
    frame: t => shown.frame(values, t),
    mark: 'LINE',
    ...style,
  });
  /** @param {'truth' | 'prediction'} part @returns {Layer['arrows']} */
  const arrowsOf = part =>
    flow.includes(outputList.selectedIndex) ? t => flow.map(o => shown.frame(sheet.layers[o][part], t)) : undefined;
  const predicted = layer(field.subject, prediction, palette.prediction, {
    main: true,
    arrows: arrowsOf('prediction'),
    mark: compared ? 'DASHED' : 'LINE',
  });
  const layers = compared
    ? [
        layer('Truth', truth, palette.truth, { measured: true, arrows: arrowsOf('truth') }),
        predicted,
        layer('Error', error, palette.error, { signed: true, measured: true }),
      ]
    : [predicted];
  /** @param {number} point */
  const curves = point => {
    const { x, y, mark } = shown.along(point);
    const measured = shown.scattered ? 'DOTS' : mark(truth);
    const color = palette.prediction;
    /** @type {Series[]} */
    const series = [
      { name: field.subject, mark: compared && measured === 'LINE' ? 'DASHED' : 'LINE', color, x, y: y(prediction) },
    ];
    if (compared) series.unshift({ name: 'Truth', mark: measured, color: palette.truth, x, y: y(truth) });
    if (lower.length) series.push({ name: field.interval, mark: 'BAND', color, x, y: y(lower), upper: y(upper) });
    if (readings.length)
      series.push({ name: 'Readings', mark: 'DOTS', color: palette.series[0], x, y: y(readings), front: true });
    return series;
  };
  /** @param {number} point */
  const differences = point => {
    const { x, y, mark } = shown.along(point);
    return compared
      ? [{ name: 'Error (prediction \u2212 truth)', mark: mark(error), color: palette.error, x, y: y(error) }]
      : [];
  };
  const { times, places, scattered } = shown;
  return {
    times,
    places,
    output: outputs[outputList.selectedIndex],
    layers,
    curves,
    differences,
    scattered,
    readable: sheet.readable,
  };
}

function redraw() {
  viewer.show(view());
  summarise();
}

/** Such as " at t = 3, x = 0". @param {Float64Array} at the time and the coordinates; empty for nowhere */
function placeOf(at) {
  if (!at.length) return '';
  const point = at.slice(1);
  const sensor = field.sensors.find(one => one.point.join() === point.join());
  const parts = [time.name && position(time, at[0]), placeName(axes, point, sensor?.name)].filter(part => part);
  return parts.length ? ` at ${parts.join(', ')}` : '';
}

/** What opens a sample; nothing if it was left out. @param {string} name */
function sampleOpener(name) {
  const kept = samples.findIndex(one => one.name === name);
  return kept < 0
    ? undefined
    : () => Object.assign(sampleList, { selectedIndex: kept }).dispatchEvent(new Event('change'));
}

/** What opens a point at the time of its largest error, in another sample if this one lacks it. @param {Ranked} entry */
function pointOpener({ point: place, sample: home }) {
  const find = () => {
    const point = nearestPoint(cells.places.points, place);
    const { error } = samples[sampleList.selectedIndex].layers[outputList.selectedIndex];
    return { point, frame: cells.worstFrame(error, point) };
  };
  const here = find();
  if (here.frame !== undefined && squaredDistance(cells.places.points, here.point, place) === 0)
    return () => viewer.choose(here.point, here.frame);
  const openHome = sampleOpener(home);
  return (
    openHome &&
    (() => {
      openHome();
      const { point, frame } = find();
      viewer.choose(point, frame);
    })
  );
}

/**
 * @param {string} title @param {Ranked[]} items @param {(item: Ranked) => string} name
 * @param {(item: Ranked) => (() => void) | undefined} opener
 */
function addRanking(title, items, name, opener) {
  if (items.length < 2) return;
  const line = add(worst, 'p', { textContent: title });
  for (const item of items) {
    const count = `${item.count.toLocaleString('en')} ${item.count === 1 ? 'value' : 'values'}`;
    const textContent = `${name(item)}: ${amount(item.rmse, outputs[outputList.selectedIndex], 3)} (${count})`;
    const onclick = opener(item);
    add(line, onclick ? 'button' : 'span', { textContent, onclick: onclick ?? null });
  }
}

function summarise() {
  const sheet = samples[sampleList.selectedIndex];
  const output = outputs[outputList.selectedIndex];
  const { rmse, largestError = NaN, largestAt } = sheet.layers[outputList.selectedIndex];
  const ranking = field.rankings[outputList.selectedIndex];
  /** @param {number} value */
  const write = value => amount(value, output, 3);
  say('title', rmse === undefined ? field.subject : 'Truth, prediction and error');
  const sentences = [output + (sheet.name && ` in sample ${sheet.name}`)];
  if (rmse !== undefined)
    sentences[0] += `: RMSE ${write(rmse)}, largest error ${write(largestError)}${placeOf(largestAt)}`;
  if (ranking.rmse !== undefined && ranking.samples.length > 1)
    sentences.push(`All samples: RMSE ${write(ranking.rmse)}`);
  // A report has better baselines at its top.
  if (ranking.constant && !report) {
    sentences.push(`The best constant${axes.length ? ' for each point' : ''} would have ${write(ranking.constant)}`);
  }
  // The output's name alone is no sentence.
  say('summary', sentences.join() === output ? '' : `${sentences.join('. ')}.`);
  say('note', (sheet.averaged ? 'Nearby rows are averaged. ' : '') + field.note);
  worst.replaceChildren();
  addRanking(
    'Worst samples by RMSE',
    ranking.samples,
    ({ name }) => name,
    ({ name }) => sampleOpener(name),
  );
  addRanking('Worst points by RMSE', ranking.points, ({ point, name }) => placeName(axes, point, name), pointOpener);
}

if (!report && !preface.report) document.title = `${field.subject} of ${outputs.join(', ')}`;
summarise();
