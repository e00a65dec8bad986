// The page of truth, prediction and error. With no coordinate it shows lines. With one it shows maps over time and
// space, and lines at a chosen position. With more it shows maps at a chosen time and, with three, a chosen slice.
// An animated page has a time slider that plays, whatever the coordinates: it moves a cursor along the lines, or with
// one coordinate shows the profile at that time.
const { axes, outputs, samples, note } = figure.field;
const coordinates = axes.length - 1;
const across = coordinates === 1 ? 0 : 1;
const TITLES = { truth: 'Truth', prediction: 'Prediction', error: 'Error (prediction \u2212 truth)' };

const samplePicker = picker(
  'sample',
  'Sample',
  samples.map(one => one.name),
  figure.sample,
  show,
);
const outputPicker = picker('output', 'Output', outputs, 0, show);
const sheet = () => samples[samplePicker.selectedIndex];
const layer = () => sheet().layers[outputPicker.selectedIndex];
const compared = () => layer().rmse !== undefined;

const sliders = coordinates > 1 ? addSliders(coordinates === 2 ? [0] : [0, 3], showMaps) : [];
const maps = coordinates > 0 ? addPanels(['truth', 'prediction', 'error'], true) : null;
const clock = figure.animated && coordinates < 2 ? addSliders([0], coordinates ? showProfile : showLines) : [];
const readout = figure.animated && coordinates === 0 ? add(byId('charts'), 'p', { id: 'readout' }) : null;
const profile = figure.animated && coordinates === 1 ? addPanels(['prediction', 'error'], false) : null;
if (coordinates === 1) sliders.push(...addSliders([1], showLines));
const lines = coordinates < 2 ? addPanels(['prediction', 'error'], false) : null;
if (figure.animated) addPlayer(byId('slider0'));

/** A button that runs a slider round and round, in about eight seconds a round. Moving the slider stops it. */
function addPlayer(input) {
  const FRAMES = 100;
  const button = Object.assign(document.createElement('button'), { id: 'play', textContent: 'Play' });
  input.closest('.sliders').prepend(button);
  let timer = null;
  const stop = () => {
    clearTimeout(timer);
    timer = null;
    button.textContent = 'Play';
  };
  const advance = () => {
    const [last, now] = [Number(input.max), input.valueAsNumber];
    input.value = now < last ? now + Math.ceil(last / FRAMES) : 0;
    input.oninput();
    button.textContent = 'Pause';
    timer = setTimeout(advance, Math.min(500, 8000 / Math.min(last + 1, FRAMES)));
  };
  button.onclick = () => (timer === null ? advance() : stop());
  input.addEventListener('input', stop);
}

function addPanels(parts, titled) {
  const row = addRow(coordinates > 1 ? 'square' : '');
  return Object.fromEntries(parts.map(part => [part, addPanel(row, titled && TITLES[part])]));
}

function addSliders(along, moved) {
  const bar = add(byId('charts'), 'div', { className: 'sliders' });
  return along.map(axis => {
    const label = add(bar, 'label', { textContent: axes[axis].name });
    const input = add(label, 'input', { id: `slider${axis}`, type: 'range', min: 0, max: 2, value: 1, oninput: moved });
    if (!axes[axis].name) label.style.display = 'none';
    return { axis, input, output: add(label, 'output') };
  });
}

/** Keeps each slider at the same share of its way, since samples differ in their ticks. */
function fitSliders() {
  for (const { axis, input } of [...sliders, ...clock]) {
    const share = Number(input.max) ? input.value / input.max : 0.5;
    input.max = sheet().ticks[axis].first.length - 1;
    input.value = Math.round(share * input.max);
  }
}

function span(axis, tick) {
  const ticks = sheet().ticks[axis];
  const [first, last] = [ticks.first[tick], ticks.last[tick]].map(value => spell(axes[axis], value));
  return first === last ? first : `${first} to ${last}`;
}

function cellsAt(chosen) {
  chosen.forEach(({ axis, input, output }) => (output.textContent = span(axis, input.valueAsNumber)));
  const { index } = sheet();
  return chosen.reduce(
    (cells, { axis, input: { valueAsNumber: tick } }) => cells.filter(cell => index[axis][cell] === tick),
    Array.from(index[0].keys()),
  );
}

/** One range for all times, and for truth and prediction alike, so that equal values look the same. */
function colourRange(part) {
  let [low, high] = [Infinity, -Infinity];
  for (const values of part === 'error' ? [layer().error] : [layer().truth, layer().prediction]) {
    for (const value of values) {
      if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
  }
  if (part === 'error') [low, high] = [Math.min(low, -high), Math.max(high, -low)];
  if (low > high) return [0, 1];
  return low < high ? [low, high] : [low - Math.max(1, Math.abs(low)), high + Math.max(1, Math.abs(low))];
}

function mapAxis(axis) {
  const { lower, upper } = sheet().ticks[axis];
  const margin = sheet().tiled ? 0 : 0.02 * (upper[upper.length - 1] - lower[0]);
  const option = axisOption(axes[axis], axis > across);
  Object.assign(option.axisLabel, { showMinLabel: false, showMaxLabel: false });
  const [min, max] = [lower[0] - margin, upper[upper.length - 1] + margin].map(value => value * unit(axes[axis]));
  return { ...option, min, max, splitNumber: 4, splitLine: { show: false } };
}

function describeCell(cell) {
  const where = axes.map((axis, a) => axis.name && `${axis.name}: ${span(a, sheet().index[a][cell])}`);
  const values = Object.keys(TITLES).map(
    part => Number.isFinite(layer()[part][cell]) && `${TITLES[part]}: ${digits(layer()[part][cell], 5)}`,
  );
  return [...where, ...values].filter(line => line);
}

function drawMap(part, cells) {
  const { index, ticks, tiled } = sheet();
  const values = layer()[part];
  const shown = cells.filter(cell => Number.isFinite(values[cell]));
  const scale = unit(axes[across]);
  const corner = (cell, side) => [
    scale * ticks[across][side][index[across][cell]],
    ticks[across + 1][side][index[across + 1][cell]],
  ];
  const middle = cell => [
    scale * centre(ticks[across], index[across][cell]),
    centre(ticks[across + 1], index[across + 1][cell]),
  ];
  const renderItem = ({ dataIndex, coordSys }, api) => {
    const cell = shown[dataIndex];
    const style = { fill: api.visual('color') };
    if (!tiled) {
      const [cx, cy] = api.coord(middle(cell));
      const r = Math.max(1.5, Math.min(8, 0.4 * Math.sqrt((coordSys.width * coordSys.height) / cells.length)));
      return { type: 'circle', shape: { cx, cy, r }, style };
    }
    // Whole pixels, or the background would show in the seams.
    const [[x0, y0], [x1, y1]] = ['lower', 'upper'].map(side => api.coord(corner(cell, side)).map(Math.round));
    const shape = { x: x0, y: Math.min(y0, y1), width: Math.max(1, x1 - x0), height: Math.max(1, Math.abs(y1 - y0)) };
    return { type: 'rect', shape, style };
  };
  const [min, max] = colourRange(part);
  const precision = 3 + Math.max(0, Math.floor(Math.log10(Math.abs(max) / (max - min))));
  draw(maps[part], {
    grid: { left: 70, right: 62, top: 10, bottom: 46, show: true, borderWidth: 0, backgroundColor: '#dfe2e5' },
    tooltip: tooltip('item', hit => describeCell(shown[hit.dataIndex])),
    visualMap: {
      min,
      max,
      dimension: 2,
      right: 0,
      top: 'middle',
      itemWidth: 12,
      hoverLink: false,
      text: [digits(max, precision), digits(min, precision)],
      inRange: { color: part === 'error' ? palette.errors : palette.values },
    },
    xAxis: mapAxis(across),
    yAxis: mapAxis(across + 1),
    series: [{ type: 'custom', progressive: 0, renderItem, data: shown.map(cell => [...middle(cell), values[cell]]) }],
  });
}

function showMaps() {
  const cells = cellsAt(coordinates > 1 ? sliders : []);
  maps.truth.box.hidden = maps.error.box.hidden = !compared();
  Object.keys(maps)
    .filter(part => !maps[part].box.hidden)
    .forEach(part => drawMap(part, cells));
}

function showLines() {
  const cells = cellsAt(sliders);
  if (!readout) {
    drawCut(lines, 0, cells);
    return;
  }
  const [{ input }] = clock;
  const [cell] = cellsAt(clock);
  readout.textContent = (cell === undefined ? [] : describeCell(cell).slice(1)).join(' \u00b7 ');
  drawCut(lines, 0, cells, () => ({ cursor: centre(sheet().ticks[0], input.valueAsNumber) }));
}

/** The axes stay as they are while time runs, so that what moves is the field. */
function showProfile() {
  const { first, last } = sheet().ticks[1];
  const cells = cellsAt(clock).sort((a, b) => sheet().index[1][a] - sheet().index[1][b]);
  drawCut(profile, 1, cells, part => ({
    x: { ...linear(axes[1].name), range: [first[0], last[last.length - 1]] },
    y: { ...linear(outputs[outputPicker.selectedIndex]), range: colourRange(part) },
  }));
}

/** Draws cells that lie in order along one axis. The last argument gives each panel's further options. */
function drawCut(panels, axis, cells, options = () => ({})) {
  const [along, ticks] = [sheet().ticks[axis], cells.map(cell => sheet().index[axis][cell])];
  // An extra point without a value breaks a line where the axis has a gap.
  const afterGap = i => i > 0 && along.upper[ticks[i] - 1] < along.lower[ticks[i]];
  const x = ticks.flatMap((tick, i) => [...(afterGap(i) ? [along.lower[tick]] : []), centre(along, tick)]);
  const y = part => cells.flatMap((cell, i) => [...(afterGap(i) ? [NaN] : []), layer()[part][cell]]);
  const series = (part, mark) => ({ name: TITLES[part], mark, color: palette[part], x, y: y(part) });
  const frame = { x: axes[axis], y: linear(outputs[outputPicker.selectedIndex]) };
  const drawPart = (part, ...all) => drawLines(panels[part], { ...frame, ...options(part), series: all });
  panels.error.box.hidden = !compared();
  if (!compared()) {
    drawPart('prediction', series('prediction', 'LINE'));
    return;
  }
  // A line would hide every value that stands between two gaps.
  const gaps = cells.length < along.first.length || cells.some(cell => Number.isNaN(layer().error[cell]));
  const measured = gaps ? 'DOTS' : 'LINE';
  drawPart('prediction', series('truth', measured), series('prediction', gaps ? 'LINE' : 'DASHED'));
  drawPart('error', series('error', measured));
}

function show() {
  say('title', compared() ? 'Truth, prediction and error' : 'Prediction');
  const subject = outputs[outputPicker.selectedIndex] + (sheet().name && ` in sample ${sheet().name}`);
  const errors = compared() ? `: RMSE ${digits(layer().rmse)}, largest error ${digits(layer().largestError)}` : '';
  say('summary', subject + errors);
  say('note', (sheet().averaged ? 'Nearby rows are averaged. ' : '') + note);
  fitSliders();
  if (maps) showMaps();
  if (profile) showProfile();
  if (lines) showLines();
}

show();
