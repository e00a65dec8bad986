// What every page shares. The user's text reaches the screen only through textContent or a canvas, never as HTML.
'use strict';

const ARRAYS = { f64: Float64Array, f32: Float32Array, u16: Uint16Array, u32: Uint32Array };

function unpack(key, value) {
  if (!value || !value.packed) return value;
  const text = atob(value.bytes);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new ARRAYS[value.packed](bytes.buffer);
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

function spell(axis, value) {
  if (axis.kind === 'CATEGORY') return axis.categories[value];
  if (axis.kind !== 'DATE') return digits(value, 6);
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

function addRow(className = '') {
  return add(byId('charts'), 'div', { className: `row ${className}` });
}

function addPanel(row, title) {
  const box = add(row, 'figure');
  if (title) add(box, 'h2', { textContent: title });
  const element = add(add(box, 'div', { className: 'frame' }), 'div', { className: 'chart' });
  const chart = echarts.init(element);
  new ResizeObserver(() => element.clientWidth && chart.resize()).observe(element);
  return { box, chart };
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
  } else if (axis.kind !== 'DATE') {
    option.axisLabel.formatter = value => digits(value, 10);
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

/** Draws lines, dots and bands, given as the engine's Chart record. */
function drawLines(panel, { x, y, series, zoom, slider }, trigger = 'axis') {
  const names = series.map(one => one.group ?? one.name).filter(name => name);
  const options = series.map(one => {
    const data = Array.from(one.x, (at, i) => [at * unit(x), Number.isFinite(one.y[i]) ? one.y[i] : null]);
    // Without a zlevel, ECharts 5.3 warns on the console when a line is hovered.
    const shared = { name: one.group ?? one.name, color: one.color, data, silent: one.silent, zlevel: 0 };
    if (one.mark === 'BAND') return { ...shared, ...band(one, unit(x)) };
    if (one.mark === 'DOTS' || data.length === 1) {
      const symbolSize = data.length === 1 ? 11 : data.length > 1000 ? 2.5 : data.length > 100 ? 4 : 6;
      const large = { large: true, largeThreshold: 100, progressive: 0 };
      return { ...shared, ...(zoom && large), type: 'scatter', z: zoom ? 2 : 4, symbolSize, itemStyle: { opacity: 1 } };
    }
    const lineStyle = { width: one.width ?? (one.silent ? 1 : data.length > 2000 ? 1.3 : 2), type: one.mark === 'DASHED' ? 'dashed' : 'solid' };
    return { ...shared, type: 'line', symbol: 'circle', showSymbol: false, lineStyle };
  });
  const describe = hit => {
    const hits = [hit]
      .flat()
      .filter(one => one.value[1] !== null && (trigger === 'item' || series[one.seriesIndex].name));
    const label = ({ group, name }) => (group ? `${group}, ${name}` : name);
    const values = hits.map(
      one => `${(trigger === 'axis' && label(series[one.seriesIndex])) || y.name}: ${digits(one.value[1], 5)}`,
    );
    return hits.length ? [`${x.name}: ${spell(x, hits[0].value[0] / unit(x))}`, ...values] : [];
  };
  const zooms = [{ type: 'inside', filterMode: 'none', zoomOnMouseWheel: 'shift', ...zoom }];
  if (slider) zooms.push({ type: 'slider', filterMode: 'none', height: 16, bottom: 8, showDetail: false, ...zoom });
  draw(panel, {
    grid: { left: 70, right: 20, top: names.length ? 34 : 14, bottom: slider ? 72 : 46 },
    legend: { type: 'scroll', data: [...new Set(names)], top: 4 },
    tooltip: tooltip(trigger, describe),
    dataZoom: x.kind === 'CATEGORY' ? [] : zooms,
    xAxis: axisOption(x, false),
    yAxis: axisOption(y, true),
    series: options,
  });
}

function addListing(parent, { title, heads, textColumns, rows }) {
  const table = add(add(parent, 'div', { className: 'listing' }), 'table');
  if (title) add(table, 'caption', { textContent: title });
  const addCells = (part, tag, cells) => {
    const row = add(part, 'tr');
    cells.forEach((textContent, i) => add(row, tag, { textContent, className: i < textColumns ? '' : 'number' }));
  };
  if (heads.length) addCells(add(table, 'thead'), 'th', heads);
  const body = add(table, 'tbody');
  rows.forEach(cells => addCells(body, 'td', cells));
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
