// What every page shares. The user's text reaches the screen only through textContent or a canvas, never as HTML.
'use strict';

const ARRAYS = { f64: Float64Array, f32: Float32Array, u16: Uint16Array, u32: Uint32Array };

function unpack(key, value) {
  if (!value || !value.packed) return value;
  const text = atob(value.bytes);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const values = new ARRAYS[value.packed](bytes.buffer);
  return value.base ? Float64Array.from(values, offset => value.base + offset) : values;
}

const byId = id => document.getElementById(id);
const figure = JSON.parse(byId('figure').textContent, unpack);
const { units: unitPairs, ...palette } = JSON.parse(byId('style').textContent);
const units = new Map(unitPairs);

function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function say(id, text) {
  byId(id).textContent = text;
}

function digits(value, count = 3) {
  const rounded = Number(value.toPrecision(count));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e7) ? rounded.toExponential().replace('+', '') : String(rounded);
}

/** How many digits show a value as finely as `least` digits show the width of its range. Whole digits all stay. */
function digitsFor(value, width, least) {
  const magnitude = number => Math.floor(Math.log10(Math.abs(number)));
  const more = width > 0 ? Math.max(0, magnitude(value) - magnitude(width)) : 0;
  return Math.min(15, Math.max(least + more, magnitude(value) < 7 ? magnitude(value) + 1 : 0));
}

function spell(axis, value, width = 0) {
  if (axis.kind === 'CATEGORY') return axis.categories[value];
  if (axis.kind !== 'DATE') return digits(value, digitsFor(value, width, 6));
  return new Date(1000 * value)
    .toISOString()
    .replace('T', ' ')
    .replace(/( 00:00)?(:00)?\.000Z$|Z$/, '');
}

const linear = name => ({ name, kind: 'LINEAR' });

/** What to multiply a value by to place it on the axis: ECharts counts dates in milliseconds. */
const unit = axis => (axis.kind === 'DATE' ? 1000 : 1);

/** A drop-down list, shown only if there is a choice. */
function picker(id, title, names, chosen, changed) {
  const label = add(byId('controls'), 'label', { textContent: title });
  const select = add(label, 'select', { id, onchange: changed });
  names.forEach(name => add(select, 'option', { textContent: name }));
  select.selectedIndex = chosen;
  if (names.length < 2) label.style.display = 'none';
  return select;
}

// Printing waits for no animation frame, so all that depends on a width is drawn again at once.
const beforePrint = { layouts: [], panels: [] };

function onPrint(redraw) {
  beforePrint.layouts.push(redraw);
}

function redrawForPrint() {
  beforePrint.layouts.forEach(redraw => redraw());
  for (const panel of beforePrint.panels.filter(one => one.box.clientWidth)) {
    resizePanel(panel);
    panel.chart.getZr().flush();
  }
}

for (const type of ['beforeprint', 'afterprint']) {
  addEventListener(type, () => {
    document.documentElement.classList.toggle('paper', type === 'beforeprint');
    redrawForPrint();
  });
}
matchMedia('print').addEventListener('change', redrawForPrint);

function addRow(className = '') {
  return add(byId('charts'), 'div', { className: `row ${className}` });
}

/** A legend wraps, since paper cannot turn its pages. One with more entries than this has pages all the same. */
const LEGEND = { most: 10, icon: 18, gap: 8, line: 22 };

/** Measures the room that a panel's legend needs above the plot. */
function fitLegend(panel) {
  let [lines, used] = [0, Infinity];
  for (const name of panel.legend) {
    const width = LEGEND.icon + 7 + echarts.format.getTextRect(name, '12px sans-serif').width;
    if (used + width > panel.box.clientWidth - 10) [lines, used] = [lines + 1, 0];
    used += width + LEGEND.gap;
  }
  panel.top = 14 + LEGEND.line * (panel.legend.length > LEGEND.most ? 1 : lines);
  panel.box.style.setProperty('--plot-top', `${panel.top}px`);
  return panel.top;
}

function resizePanel(panel) {
  panel.chart.resize();
  if (panel.legend.length && panel.top !== fitLegend(panel)) panel.chart.setOption({ grid: { top: panel.top } });
}

function addPanel(row, title) {
  const box = add(row, 'figure');
  if (title) add(box, 'h2', { textContent: title });
  const element = add(add(box, 'div', { className: 'frame' }), 'div', { className: 'chart' });
  const chart = echarts.init(element);
  const panel = { box, chart, legend: [] };
  new ResizeObserver(() => element.clientWidth && resizePanel(panel)).observe(element);
  beforePrint.panels.push(panel);
  // ECharts would swallow every turn of the wheel, and not only those that zoom.
  for (const type of ['wheel', 'mousewheel']) {
    element.addEventListener(type, event => event.shiftKey || event.stopPropagation(), { capture: true, passive: true });
  }
  chart.on('datazoom', event => chart.setOption({ yAxis: panel.follow(event.batch?.[0] ?? event) }));
  return panel;
}

function draw(panel, option) {
  panel.chart.resize();
  panel.chart.setOption({ animation: false, useUTC: true, textStyle: { color: palette.truth }, ...option }, true);
}

function tooltip(trigger, lines) {
  const formatter = hit => {
    const box = document.createElement('div');
    lines(hit).forEach(line => add(box, 'div', { textContent: line }));
    return box;
  };
  return { trigger, formatter, confine: true, transitionDuration: 0 };
}

// The spaces keep neighbours apart.
const DATE_LABELS = {
  year: ' {yyyy} ',
  month: ' {MMM} {yyyy} ',
  day: ' {d} {MMM} {yyyy} ',
  hour: ' {d} {MMM} {yyyy} {HH}:{mm} ',
  minute: ' {d} {MMM} {yyyy} {HH}:{mm} ',
  second: ' {d} {MMM} {yyyy} {HH}:{mm}:{ss} ',
  millisecond: ' {d} {MMM} {yyyy} {HH}:{mm}:{ss}.{SSS} ',
};

function axisOption(axis, vertical) {
  const option = {
    type: { DATE: 'time', LOG: 'log', CATEGORY: 'category' }[axis.kind] || 'value',
    name: axis.name.length > 50 ? `${axis.name.slice(0, 50)}...` : axis.name,
    nameLocation: 'middle',
    nameGap: vertical ? 52 : 26,
    scale: true,
    inverse: axis.kind === 'DOWNWARD',
    axisLine: { onZero: false },
    axisLabel: { hideOverlap: true },
  };
  if (axis.range) {
    [option.min, option.max] = axis.range;
    Object.assign(option.axisLabel, { showMinLabel: axis.range[0] === 0 ? null : false, showMaxLabel: false });
  }
  if (axis.kind === 'CATEGORY') {
    option.data = axis.categories;
    Object.assign(option.axisLabel, { interval: 0, width: 90, overflow: 'truncate' });
  } else if (axis.kind === 'DATE') {
    option.axisLabel.formatter = DATE_LABELS;
  } else {
    option.axisLabel.formatter = value => digits(value, 12);
  }
  return option;
}

/** The area between a lower and an upper line, as one shape. The series' two items only set the axes' ranges. */
function band({ x, y, upper, color }, scale) {
  const known = Array.from(x, (_, i) => i).filter(i => Number.isFinite(y[i] + upper[i]));
  const outline = [...known.map(i => [x[i] * scale, y[i]]), ...known.reverse().map(i => [x[i] * scale, upper[i]])];
  const corners = [Math.min, Math.max].map(end => outline.reduce((a, b) => a.map((v, i) => end(v, b[i])), outline[0]));
  const renderItem = ({ dataIndex }, api) => ({
    type: 'polygon',
    shape: { points: dataIndex ? [] : outline.map(point => api.coord(point)) },
    style: { fill: color, opacity: 0.2 },
  });
  const data = known.length ? corners : [];
  return { type: 'custom', data, renderItem, clip: true, silent: true, z: 1, tooltip: { show: false }, itemStyle: { opacity: 0.3 } };
}

/** The least and the greatest x or y of some series, between two x. A line counts up to its next point outside. */
function seriesRange(series, part, from = -Infinity, to = Infinity) {
  let [low, high] = [Infinity, -Infinity];
  for (const one of series) {
    const reach = one.mark === 'DOTS' ? 0 : 1;
    for (const values of part === 'y' && one.upper ? [one.y, one.upper] : [one[part]]) {
      for (let i = 0; i < values.length; i++) {
        if (!Number.isFinite(values[i]) || (one.x[i + reach] ?? one.x[i]) < from || (one.x[i - reach] ?? one.x[i]) > to) continue;
        low = Math.min(low, values[i]);
        high = Math.max(high, values[i]);
      }
    }
  }
  return [low, high];
}

/** The ends and the step of a y axis that suits a zoom. */
function followZoom(x, y, series, { start, end }) {
  if (y.range || y.kind !== 'LINEAR' || x.kind === 'LOG') return {};
  const automatic = { min: null, max: null, interval: null };
  if (end - start >= 100) return automatic;
  const [first, last] = x.range?.map(at => at / unit(x)) ?? seriesRange(series, 'x');
  const [low, high] = seriesRange(series, 'y', ...[start, end].map(share => first + (share / 100) * (last - first)));
  if (!(low < high)) return automatic;
  const decade = 10 ** Math.floor(Math.log10((high - low) / 6));
  const interval = decade * [1, 2, 5, 10, 20].find(factor => 6 * factor * decade >= high - low);
  return { min: Math.floor(low / interval) * interval, max: Math.ceil(high / interval) * interval, interval };
}

const isLong = (x, series) =>
  x.kind !== 'LOG' && series.some(one => one.mark !== 'DOTS' && one.x.length > (x.kind === 'DATE' ? 30 : 200));

/** Draws lines, dots and bands, given as the engine's Chart record. Says whether it has a zoom bar. */
function drawLines(panel, { x, y, series, zoom, slider = isLong(x, series) }, trigger = 'axis') {
  const [[first, last], [low, high]] = ['x', 'y'].map(part => seriesRange(series, part));
  const [across, up] = [last - first, high - low];
  panel.follow = shown => followZoom(x, y, series, shown);
  panel.legend = [...new Set(series.map(one => one.group ?? one.name).filter(name => name))];
  const options = series.map(one => {
    const data = Array.from(one.x, (at, i) => [at * unit(x), Number.isFinite(one.y[i]) ? one.y[i] : null]);
    // Without a zlevel, ECharts 5.3 warns on the console when a line is hovered.
    const shared = { name: one.group ?? one.name, color: one.color, data, silent: one.silent, zlevel: 0 };
    if (one.mark === 'BAND') return { ...shared, ...band(one, unit(x)) };
    if (one.mark === 'DOTS' || data.length === 1) {
      const count = data.filter(([, value]) => value !== null).length;
      const symbolSize = data.length === 1 ? 11 : count > 1000 ? 2.5 : count > 100 ? 4 : 6;
      if (one.front) {
        const itemStyle = { opacity: 1, borderColor: '#000', borderWidth: count > 1000 ? 0 : 0.7 };
        const known = data.filter(([, value]) => value !== null);
        const many = { large: true, largeThreshold: 1001, progressive: 0 };
        return { ...shared, ...many, data: known, type: 'scatter', z: 5, symbol: 'diamond', symbolSize: 1.6 * symbolSize, itemStyle };
      }
      const large = { large: true, largeThreshold: 100, progressive: 0 };
      return { ...shared, ...(zoom && large), type: 'scatter', z: zoom && count > 300 ? 2 : 4, symbolSize, itemStyle: { opacity: 1 } };
    }
    const lineStyle = { width: one.width ?? (one.silent ? 1 : data.length > 2000 ? 1.3 : 2), type: one.mark === 'DASHED' ? 'dashed' : 'solid' };
    return { ...shared, type: 'line', symbol: 'circle', showSymbol: false, lineStyle };
  });
  const describe = hit => {
    const hits = [hit]
      .flat()
      .filter(one => one.value[1] !== null && (trigger === 'item' || series[one.seriesIndex].name));
    const label = ({ group, name }) => (group ? `${group}, ${name}` : name);
    if (!hits.length) return [];
    const write = value => digits(value, digitsFor(value, up, 5));
    const values = hits.map(one => `${(trigger === 'axis' && label(series[one.seriesIndex])) || y.name}: ${write(one.value[1])}`);
    const bounds = series
      .filter(one => one.mark === 'BAND')
      .flatMap(one => {
        const i = Array.prototype.findIndex.call(one.x, at => at * unit(x) === hits[0].value[0]);
        return Number.isFinite(one.y[i] + one.upper[i]) ? [`${label(one)}: ${write(one.y[i])} to ${write(one.upper[i])}`] : [];
      });
    return [`${x.name}: ${spell(x, hits[0].value[0] / unit(x), across)}`, ...values, ...bounds];
  };
  const zooms = [{ type: 'inside', filterMode: 'none', zoomOnMouseWheel: 'shift', preventDefaultMouseMove: false, ...zoom }];
  if (slider) zooms.push({ type: 'slider', filterMode: 'none', height: 16, bottom: 8, showDetail: false, showDataShadow: false, brushSelect: false, ...zoom });
  // Values that lie close together, far from zero, have long labels.
  const top = Math.max(Math.abs(low), Math.abs(high));
  const margin = y.kind === 'LINEAR' && up < top / 100 ? 7 * Math.max(0, digitsFor(top, up, 2) - 5) : 0;
  draw(panel, {
    grid: { left: 70 + margin, right: 20, top: fitLegend(panel), bottom: slider ? 72 : 46 },
    legend: {
      type: panel.legend.length > LEGEND.most ? 'scroll' : 'plain',
      data: panel.legend,
      top: 4,
      itemWidth: LEGEND.icon,
      itemHeight: 12,
      itemGap: LEGEND.gap,
    },
    tooltip: tooltip(trigger, describe),
    dataZoom: x.kind === 'CATEGORY' ? [] : zooms,
    xAxis: axisOption(x, false),
    yAxis: { ...axisOption(y, true), nameGap: 52 + margin, ...(zoom && panel.follow(zoom)) },
    series: options,
  });
  return slider;
}

function addListing(parent, { title, heads, textColumns, rows }) {
  const box = add(parent, 'div', { className: 'listing' });
  const table = add(box, 'table');
  if (title) add(table, 'caption', { textContent: title });
  const addCells = (part, tag, cells) => {
    const row = add(part, 'tr');
    cells.forEach((textContent, i) => {
      add(row, tag, { textContent, className: i < textColumns ? '' : 'number' }).dataset.head = heads[i] ?? '';
    });
  };
  if (heads.length) addCells(add(table, 'thead'), 'th', heads);
  const body = add(table, 'tbody');
  rows.forEach(cells => addCells(body, 'td', cells));
  // A table that is too wide gives each cell a line of its own.
  const fit = () => {
    box.classList.remove('narrow');
    box.classList.toggle('narrow', table.offsetWidth > box.clientWidth + 1);
  };
  requestAnimationFrame(fit);
  addEventListener('resize', fit);
  onPrint(fit);
}

/** The first chart across the page, the others below it. */
function addCharts(parent, charts) {
  const rows = charts.slice(0, 2).map((chart, i) => add(parent, 'div', { className: i ? 'row small' : 'row' }));
  const panels = charts.map((chart, i) => addPanel(rows[Math.min(i, 1)], chart.title));
  charts.forEach((chart, i) => drawLines(panels[i], chart, panels.length > 1 ? 'item' : 'axis'));
}

const preface = JSON.parse(byId('preface').textContent, unpack);
if (preface.warnings.length) {
  const list = Object.assign(document.createElement('ul'), { id: 'warnings', ariaLabel: 'Warnings' });
  preface.warnings.forEach(textContent => add(list, 'li', { textContent }));
  document.body.prepend(list);
}
preface.listings.forEach(listing => addListing(byId('listings'), listing));
if (preface.report) {
  document.title = preface.report.title;
  say('heading', preface.report.title);
  say('lead', preface.report.summary);
  addCharts(byId('report'), preface.report.charts);
}
