// A scenario as a run and its edits: from that to signals and to words, and back from signals.
import { amount, position } from './labels.js';
import { constant, cutAt, distinct, isConstant, knotsWithin, valueAt } from './signal.js';

/** Values that differ by less than this share of an input's size are the same. */
const ROUNDING = 1e-12;
const DAY = 86_400;

/** A link or a file that does not suit the page. Its message is for the reader. */
class Misfit extends Error {}

/** @param {Study} study @param {Run} run @returns {Plan} */
const unchanged = ({ inputs }, run) => ({ run: run.name, edits: inputs.map(() => ({})) });

/** @param {Study} study @param {string} name */
const runNamed = ({ runs }, name) => runs.find(run => run.name === name);

/** @param {Input} input */
const holds = input => input.hold || input.categories.length > 0;

/** @param {Input} input @param {Knots} knots @returns {Signal} */
const signalFrom = (input, { times, values }) => ({
  times: Float64Array.from(times),
  values: Float64Array.from(values),
  hold: holds(input),
});

/** @param {number} value @returns {Edit} */
const fixedAt = value => ({ own: { times: [0], values: [value] } });

/** An input among the model's signals, as one that numbers any categories. @param {Input} input @param {Signal[]} signals @returns {Signal} */
function columnOf(input, signals) {
  if (!input.categories.length) return { ...signals[input.first], hold: input.hold };
  const own = signals.slice(input.first, input.first + input.categories.length);
  const times = distinct(...own.map(signal => signal.times));
  return { times, values: times.map(time => own.findIndex(signal => valueAt(signal, time) === 1)), hold: true };
}

/** The model's signals. A category has its own, which is 1 while it is chosen. @param {Input[]} inputs @param {Signal[]} columns */
function signalsOf(inputs, columns) {
  return columns.flatMap((column, i) =>
    inputs[i].categories.length
      ? inputs[i].categories.map((_, code) => ({ ...column, values: column.values.map(value => +(value === code)) }))
      : [column],
  );
}

/** @param {Input} input @param {Run} run @param {Edit} edit @returns {Signal} */
function edited(input, run, { own, factor = 1, shift = 0, bend }) {
  const base = own ? signalFrom(input, own) : columnOf(input, run.signals);
  const added = bend ? signalFrom(input, bend) : constant(0);
  const times = bend ? distinct(base.times, added.times) : base.times;
  return { ...base, times, values: times.map(time => valueAt(base, time) * factor + shift + valueAt(added, time)) };
}

/** The inputs end with the run, as they do in its table. @param {Study} study @param {Plan} plan @returns {Draft} */
function draftOf(study, plan) {
  const run = runNamed(study, plan.run) ?? study.runs[0];
  const { origin = run.origin, duration = run.duration, edits } = plan;
  return {
    run,
    origin,
    duration,
    columns: study.inputs.map((input, i) => cutAt(edited(input, run, edits[i]), duration)),
  };
}

/** Without the knots that follow from their neighbours. @param {Signal} signal @param {number} slack @returns {Knots} */
function needed(signal, slack) {
  const { times, values, hold } = signal;
  /** @param {number} i */
  const follows = i => {
    if (hold) return values[i] === values[i - 1];
    const share = (times[i] - times[i - 1]) / (times[i + 1] - times[i - 1]);
    return Math.abs(values[i - 1] + share * (values[i + 1] - values[i - 1]) - values[i]) <= slack;
  };
  const kept = isConstant(signal) ? [0] : [...times.keys()].filter(i => !follows(i));
  return { times: kept.map(i => times[i]), values: kept.map(i => values[i]) };
}

/** The least edits that make a draft of its run. @param {Study} study @param {Draft} draft @returns {Plan} */
function planOf({ inputs, time }, { run, origin, duration, columns }) {
  const edits = inputs.map((input, i) => {
    const [given, base] = [columns[i], columnOf(input, run.signals)];
    const slack = ROUNDING * Math.max(Math.abs(input.min), Math.abs(input.max));
    const gaps = distinct(knotsWithin(given, duration), knotsWithin(base, duration)).map(
      at => valueAt(given, at) - valueAt(base, at),
    );
    if (gaps.every(gap => Math.abs(gap) <= slack)) return {};
    const shiftable = !isConstant(given) && !input.categories.length;
    return shiftable && gaps.every(gap => Math.abs(gap - gaps[0]) <= slack)
      ? { shift: Number(gaps[0].toPrecision(13)) }
      : { own: needed(given, slack) };
  });
  // A table has dates to the millisecond, and a duration only as the difference of two times.
  const slack = time.kind === 'DATE' ? 1e-3 : ROUNDING * (Math.abs(origin) + duration);
  return {
    run: run.name,
    edits,
    ...(Math.abs(origin - run.origin) > slack && { origin }),
    ...(Math.abs(duration - run.duration) > slack && { duration }),
  };
}

/** Lengths of time between dates are typed and shown in days. @param {Axis} time */
const lengthUnit = time => (time.kind === 'DATE' ? DAY : 1);

/** @param {Axis} time @param {number} length */
const lengthInWords = (time, length) =>
  time.kind === 'DATE' ? `${digits(length / DAY, 6)} ${length === DAY ? 'day' : 'days'}` : amount(length, time.name, 6);

/** Such as "P1 + 5"; empty if nothing was done. @param {Input} input @param {Edit} edit */
function editInWords({ name, categories, binary }, { own, factor = 1, shift = 0, bend }) {
  const fixed = own?.values.length === 1 && `= ${categories[own.values[0]] ?? amount(own.values[0], name, 8)}`;
  const parts = [
    own && (fixed || (binary === 'NO' ? 'from a table' : 'switched otherwise')),
    factor !== 1 && `\u00d7 ${digits(factor, 8)}`,
    shift !== 0 && `${shift < 0 ? '\u2212' : '+'} ${amount(Math.abs(shift), name, 8)}`,
    bend && 'with moved knots',
  ].filter(part => part);
  return parts.length ? [name, ...parts].join(' ') : '';
}

/** What a plan changes in its run, in words. @param {Study} study @param {Plan} plan @param {number} from the end of its warm-up */
function changesOf({ inputs, time }, { edits, origin, duration }, from) {
  return [
    ...inputs.map((input, i) => editInWords(input, edits[i])),
    origin === undefined ? '' : `from ${position(time, origin + from)}`,
    duration === undefined ? '' : `for ${lengthInWords(time, duration - from)}`,
  ].filter(part => part);
}

export {
  Misfit,
  changesOf,
  columnOf,
  draftOf,
  edited,
  fixedAt,
  holds,
  lengthInWords,
  lengthUnit,
  planOf,
  runNamed,
  signalFrom,
  signalsOf,
  unchanged,
};
