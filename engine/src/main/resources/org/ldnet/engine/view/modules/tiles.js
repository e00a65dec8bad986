// The Explorer's answers as numbers and words: the extremes, their change from the pin, and what training covered.
import { pointAt } from './geometry.js';
import { amount, between, placeName, position } from './labels.js';

/** @typedef {import('./scenario.js').Scenario} Scenario */
/** @typedef {import('./scenario.js').Extreme} Extreme */

/** @param {number} value @param {string} name */
const signed = (value, name) => `${value < 0 ? '' : '+'}${amount(value, name, 3)}`;

/** @param {Extreme} extreme @param {string} name */
const intervalOf = ({ interval }, name) => (interval ? between(interval[0], interval[1], name) : '');

/**
 * The interval of a difference. The model does not know how two scenarios' errors go together, so they count as independent.
 * @param {Extreme} now @param {Extreme} before @param {string} name
 */
function intervalOfChange(now, before, name) {
  if (!now.interval || !before.interval || now.value === before.value) return '';
  const change = now.value - before.value;
  const down = Math.hypot(now.value - now.interval[0], before.interval[1] - before.value);
  const up = Math.hypot(now.interval[1] - now.value, before.value - before.interval[0]);
  return `${change < down ? '' : '+'}${digits(change - down)} to ${signed(change + up, name)}`;
}

/**
 * @param {Study} study @param {number} output @param {Scenario} current @param {Scenario | undefined} pinned
 * @param {(point: number, time: number) => void} chosen
 */
function showExtremes({ outputs, axes, time, level }, output, current, pinned, chosen) {
  const { name } = outputs[output];
  const { count, places } = current.grid;
  const single = count === 1 && !time.name;
  Object.entries({ peak: 1, lowest: -1 }).forEach(([id, sign]) => {
    const [now, before] = [current.extreme(output, sign), pinned?.extreme(output, sign)];
    const where = placeName(axes, pointAt(places.points, now.point), places.names[now.point]);
    const changeInterval = before ? intervalOfChange(now, before, name) : '';
    [
      single ? name : `${sign > 0 ? 'Highest' : 'Lowest'} ${name}`,
      amount(now.value, name),
      now.interval ? `${level}: ${intervalOf(now, name)}` : '',
      [time.name && position(time, now.time), where].filter(part => part).join(', '),
      before ? `${signed(now.value - before.value, name)} from the pinned` : '',
      changeInterval && `${level}: ${changeInterval}, if their errors are independent`,
    ].forEach((text, line) => (byId(id).children[line].textContent = text));
    byId(id).onclick = () => chosen(now.point, now.time);
  });
  byId('lowest').hidden = single;
}

/** Every output of a model that gives one value of each. @param {Study} study @param {Scenario} current @param {Scenario} [pinned] */
function showValues({ outputs, level }, current, pinned) {
  const uncertain = outputs.some(output => output.spread);
  const rows = outputs.map(({ name }, output) => {
    const [now, before] = [current.extreme(output, 1), pinned?.extreme(output, 1)];
    return [
      name,
      amount(now.value, name),
      ...(uncertain ? [intervalOf(now, name)] : []),
      ...(before ? [amount(before.value, name), signed(now.value - before.value, name)] : []),
    ];
  });
  const heads = ['Output', 'Prediction', ...(uncertain ? [level] : []), ...(pinned ? ['Pinned', 'Change'] : [])];
  byId('charts').replaceChildren();
  const table = add(add(byId('charts'), 'div', { className: 'listing' }), 'table');
  [heads, ...rows].forEach((cells, row) => {
    const line = add(table, 'tr');
    cells.forEach((textContent, column) =>
      add(line, row ? 'td' : 'th', { textContent, className: column ? 'number' : '' }),
    );
  });
}

/** The worse of both scenarios decides, since a comparison rests on both. @param {Scenario} current @param {Scenario} [pinned] */
function showCoverage(current, pinned) {
  /** @param {(scenario: Scenario) => string[]} ask */
  const ofBoth = ask => [
    ...ask(current),
    ...(pinned ? ask(pinned) : []).map((text, i) => (i ? text : `Pinned: ${text}`)),
  ];
  const warnings = ofBoth(one => one.warnings());
  const edges = warnings.length ? [] : ofBoth(one => one.edges());
  const [heading, details] = byId('coverage').children;
  byId('coverage').className = warnings.length ? 'outside' : edges.length ? 'edge' : '';
  heading.textContent = warnings.length
    ? 'Outside training: less reliable'
    : edges.length
      ? 'At the edge of training'
      : 'Within what training covered';
  details.textContent = [...warnings, ...edges].join(' ');
}

export { showCoverage, showExtremes, showValues };
