// Columns and their values in words, with units.

/** @param {string} column */
const unitOf = column => units.get(column) ?? '';

/** A column's name with its unit, unless the name ends in it. @param {string} column */
function titleOf(column) {
  const known = unitOf(column);
  return !known || column.endsWith(`[${known}]`) || column.endsWith(`(${known})`) ? column : `${column} [${known}]`;
}

/** @param {Axis} axis @returns {Axis} */
const titled = axis => ({ ...axis, name: titleOf(axis.name) });

/** @type {Map<string, number>} The width of each column's range, where it is known. */
const widths = new Map();

/** Lets a column's values be written with digits that suit their range. @param {string} column @param {number} low @param {number} high */
function noteRange(column, low, high) {
  if (low < high) widths.set(column, high - low);
}

/** @param {number} value @param {string} column @param {number} least of digits */
const digitsIn = (value, column, least) => digitsFor(value, widths.get(column) ?? 0, least);

/** Such as "25.3 °C". @param {number} value @param {string} column @param {number} [count] of digits */
const amount = (value, column, count = digitsIn(value, column, 4)) =>
  Number.isFinite(value) ? `${digits(value, count)} ${unitOf(column)}`.trim() : 'no value';

/** Such as "24.1 to 26.5 °C". @param {number} low @param {number} high @param {string} column */
function between(low, high, column) {
  const width = Math.min(widths.get(column) ?? Infinity, 100 * (high - low));
  const [from, to] = [low, high].map(end => digitsFor(end, width, 4));
  return `${digits(low, from)} to ${amount(high, column, to)}`;
}

/** Such as "t = 30 s". @param {Axis} axis @param {number} value */
const position = (axis, value) =>
  `${axis.name} = ${axis.kind === 'DATE' ? spell(axis, value) : amount(value, axis.name, digitsIn(value, axis.name, 6))}`;

/** A sensor's name, or else its coordinates. @param {Axis[]} axes @param {ArrayLike<number>} point @param {string} [name] */
const placeName = (axes, point, name) => name || axes.map((axis, a) => position(axis, point[a])).join(', ');

/** Whether lengths along some axes can be compared. @param {Axis[]} axes */
const shareUnit = axes => new Set(axes.map(axis => unitOf(axis.name)).filter(known => known)).size < 2;

/**
 * The two outputs that are a flow in the plane, such as vx and vy or u and v, by number; none if there are no such.
 * @param {string[]} outputs @param {Axis[]} axes
 */
function flowAmong(outputs, axes) {
  const names = outputs.map(name => name.toLowerCase());
  const ends = axes.map(axis => axis.name.toLowerCase());
  const stems = names.filter(name => name.endsWith(ends[0])).map(name => name.slice(0, -ends[0].length));
  const pairs = [...stems.map(stem => ends.map(end => stem + end)), ...(ends.join() === 'x,y' ? [['u', 'v']] : [])];
  const pair = axes.length === 2 && pairs.find(both => both.every(name => names.includes(name)));
  return pair ? pair.map(name => names.indexOf(name)) : [];
}

export { amount, between, digitsIn, flowAmong, noteRange, placeName, position, shareUnit, titleOf, titled, unitOf };
