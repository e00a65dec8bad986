// What every page shares. The user's text reaches the screen only through textContent or a canvas, never as HTML.
'use strict';

const ARRAYS = { f64: Float64Array, f32: Float32Array, u16: Uint16Array };

function unpack(key, value) {
  if (!value || !value.packed) return value;
  const text = atob(value.bytes);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new ARRAYS[value.packed](bytes.buffer);
}

const byId = id => document.getElementById(id);
const figure = JSON.parse(byId('figure').textContent, unpack);
const palette = JSON.parse(byId('palette').textContent);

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

const centre = (ticks, tick) => (ticks.first[tick] + ticks.last[tick]) / 2;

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
    Object.assign(option.axisLabel, { showMinLabel: false, showMaxLabel: false });
  }
  if (axis.kind === 'CATEGORY') {
    option.data = axis.categories;
    Object.assign(option.axisLabel, { interval: 0, width: 90, overflow: 'truncate' });
  } else if (axis.kind !== 'DATE') {
    option.axisLabel.formatter = value => digits(value, 10);
  }
  return option;
}

/** Draws lines and dots, given as the engine's Chart record, and an upright line at the cursor if there is one. */
function drawLines(panel, { x, y, series, cursor }, trigger = 'axis') {
  const names = series.map(one => one.name).filter(name => name);
  const options = series.map(one => {
    const data = Array.from(one.x, (at, i) => [at * unit(x), Number.isFinite(one.y[i]) ? one.y[i] : null]);
    // Without a zlevel, ECharts 5.3 warns on the console when a line is hovered.
    const shared = { name: one.name, color: one.color, data, silent: one.silent, zlevel: 0 };
    if (one.mark === 'DOTS' || data.length === 1) {
      const symbolSize = data.length === 1 ? 11 : data.length > 300 ? 4 : 6;
      return { ...shared, type: 'scatter', z: 4, symbolSize, itemStyle: { opacity: 1 } };
    }
    const lineStyle = { width: one.silent ? 1 : 2, type: one.mark === 'DASHED' ? 'dashed' : 'solid' };
    return { ...shared, type: 'line', symbol: 'circle', showSymbol: false, lineStyle };
  });
  if (cursor !== undefined) {
    options[0].markLine = {
      silent: true,
      symbol: 'none',
      precision: 12,
      label: { show: false },
      lineStyle: { color: palette.series[0], type: 'solid', width: 2 },
      data: [{ xAxis: cursor * unit(x) }],
    };
  }
  const describe = hit => {
    const hits = [hit]
      .flat()
      .filter(one => one.value[1] !== null && (trigger === 'item' || series[one.seriesIndex].name));
    const values = hits.map(
      one => `${(trigger === 'axis' && series[one.seriesIndex].name) || y.name}: ${digits(one.value[1], 5)}`,
    );
    return hits.length ? [`${x.name}: ${spell(x, hits[0].value[0] / unit(x))}`, ...values] : [];
  };
  draw(panel, {
    grid: { left: 70, right: 20, top: names.length ? 34 : 14, bottom: 46 },
    legend: { type: 'scroll', data: names, top: 4 },
    tooltip: tooltip(trigger, describe),
    dataZoom: x.kind === 'CATEGORY' ? [] : [{ type: 'inside', filterMode: 'none', zoomOnMouseWheel: 'shift' }],
    xAxis: axisOption(x, false),
    yAxis: axisOption(y, true),
    series: options,
  });
}
