// Shows a field in the way that suits its coordinates, around one chosen time and point.
//   none:  curves over time
//   one:   maps over time and space, the curves at the point, and the profile at the time
//   two:   maps at the time, and the curves
//   three: a view that turns, the curves, and maps of a cut
import { Scale, extent } from './colours.js';
import { CurveChart } from './curves.js';
import { Cut } from './cut.js';
import { leastBy, meanAt, nearestPoint, pointAt, squaredDistance } from './geometry.js';
import { amount, between, digitsIn, noteRange, placeName, position, shareUnit, titleOf, titled } from './labels.js';
import { FieldMap, Plane } from './map.js';
import { knotBefore } from './signal.js';
import { Volume } from './volume.js';
import { Slider, addPlayer, addSelect, offer } from './widgets.js';

/** Up to so many sensors all have their curves in one chart. */
const FEW_SENSORS = 8;
const MOST_LISTED = 1000;

/** @param {ArrayLike<number>} values */
function variation(values) {
  const all = Array.from(values).filter(Number.isFinite);
  const mean = all.reduce((sum, value) => sum + value, 0) / all.length;
  return all.reduce((sum, value) => sum + (value - mean) ** 2, 0);
}

/** An axis that ends where some ascending values do. @param {Axis} axis @param {Float64Array} values @returns {Axis} */
function axisOver(axis, values) {
  const range = [values[0], values[values.length - 1]].map(end => end * unit(axis));
  return values.length > 1 ? { ...axis, range } : axis;
}

class Viewer {
  /** @param {HTMLElement} parent @param {Axis} time @param {Axis[]} axes the coordinates @param {View} view */
  constructor(parent, time, axes, view) {
    this.time = time;
    this.axes = axes;
    this.view = view;
    const bar = add(parent, 'div', { className: 'sliders' });
    this.clock = new Slider(bar, 'time', '', () => this.drawTime());
    this.clock.input.ariaLabel = time.name;
    addPlayer(this.clock);
    this.pointList = addSelect(bar, 'point', 'Point', () => this.choose(this.pointList.selectedIndex));
    this.colouring = addSelect(bar, 'colouring', 'Colours span', () => this.drawTime());
    this.readout = add(parent, 'p', { id: 'readout' });
    this.lineRow = add(parent, 'div', { className: 'row' });
    const mapSection = add(parent, 'div', { hidden: !axes.length });
    this.mapSection = mapSection;
    const volume = axes.length === 3;
    this.volume =
      volume &&
      new Volume(
        this.lineRow,
        axes,
        p => this.describe(p, this.clock.value),
        p => this.choose(p),
      );
    this.layerList = addSelect(this.volume ? this.volume.footer : bar, 'layer', 'Show', () => this.drawTime());
    this.cut = volume && new Cut(mapSection, axes, turned => this.moveCut(turned));
    this.mapRow = add(mapSection, 'div', { className: 'row' });
    /** @param {number} at */
    const toTime = at => this.choose(this.point, this.frameNear(at));
    this.curves = new CurveChart(this.lineRow, 'curves', toTime);
    this.second =
      axes.length < 2 &&
      new CurveChart(
        this.lineRow,
        axes.length ? 'profile' : 'differences',
        axes.length ? at => this.choose(nearestPoint(this.points, [at])) : toTime,
      );
    if (this.second && !this.mapsTime) echarts.connect([this.curves.panel.chart, this.second.panel.chart]);
    /** @type {FieldMap[]} */
    this.maps = [];
    /** @type {{ plane: Plane, groups: number[][], words: string } | undefined} The points behind each mark of a map. */
    this.marks = undefined;
    /** @type {Scale[]} For all times. */
    this.scales = [];
    /** @type {Series[]} The intervals at the chosen point. */
    this.bands = [];
    this.point = 0;
    this.open();
  }

  get points() {
    return this.view.places.points.slice(0, this.axes.length);
  }

  get count() {
    return this.points[0]?.length ?? 1;
  }

  /** Whether the maps run over time and the one coordinate. */
  get mapsTime() {
    return this.axes.length === 1;
  }

  /** @param {number} time */
  frameNear(time) {
    return leastBy(this.view.times.length, t => Math.abs(this.view.times[t] - time));
  }

  /** @param {number} point */
  nameOf(point) {
    return placeName(this.axes, pointAt(this.points, point), this.view.places.names[point]);
  }

  /** Starts at the time when the field is least even, and at its highest point then. */
  open() {
    const { times, layers } = this.view;
    const layer = /** @type {Layer} */ (layers.find(one => one.main));
    const [first, last] = this.window().map(share =>
      this.frameNear(times[0] + share * (times[times.length - 1] - times[0])),
    );
    /** @param {number} t */
    const interest = t => (this.count > 1 ? variation(layer.frame(t)) : layer.frame(t)[0]);
    const frame =
      last -
      Math.max(
        0,
        leastBy(last - first + 1, back => -interest(last - back)),
      );
    const values = layer.frame(frame);
    this.point = Math.max(
      0,
      leastBy(values.length, p => -values[p]),
    );
    this.clock.fit(times.length, frame);
    if (this.cut) this.cut.suit(this.points, values);
    const [[low, high], [least, most]] = [extent(values), extent(layer.values)];
    const several = this.axes.length > 1 && times.length > 1;
    offer(this.colouring, several ? ['all times', 'this time'] : [], high - low < (most - least) / 2 ? 1 : 0);
    this.resetZoom();
    this.place();
    this.draw();
  }

  /** The shares of the time between which a curve opens. The middle is more typical than the start. */
  window() {
    return [-1, 1].map(side => (1 + side * this.view.readable) / 2);
  }

  resetZoom() {
    const [start, end] = this.window();
    this.curves.zoom = { start: 100 * start, end: 100 * end };
    if (this.second && !this.mapsTime) this.second.zoom = this.curves.zoom;
  }

  /** Shows other values, at the nearest point and the same share of the time. @param {View} view */
  show(view) {
    const [before, place] = [this.view, pointAt(this.points, this.point)];
    const share = this.clock.value / Math.max(1, before.times.length - 1);
    this.view = view;
    if (view.times !== before.times || view.places !== before.places) {
      this.point = nearestPoint(this.points, place);
      this.clock.fit(view.times.length, Math.round(share * (view.times.length - 1)));
      this.resetZoom();
      this.place();
    }
    this.draw();
  }

  /** @param {number} point @param {number} [frame] */
  choose(point, frame = this.clock.value) {
    const moved = point !== this.point;
    this.point = point;
    this.clock.input.valueAsNumber = frame;
    if (moved) this.drawCurves();
    if (moved && this.cut) this.moveCut(true);
    else this.drawTime();
  }

  /** @param {boolean} toPoint */
  moveCut(toPoint) {
    if (toPoint && this.cut) this.cut.through(this.points, this.point);
    this.marks = this.layOut();
    this.drawTime();
  }

  place() {
    const { count } = this;
    const ranges = [this.view.times, ...this.points].map(values => extent(values));
    [this.time, ...this.axes].forEach((axis, a) => noteRange(axis.name, ranges[a][0], ranges[a][1]));
    const steady = this.view.times.length === 1;
    offer(this.pointList, count > MOST_LISTED ? [] : Array.from({ length: count }, (_, p) => this.nameOf(p)));
    byId('play').hidden = steady;
    this.mapSection.hidden = !this.axes.length || (this.mapsTime && steady && count > 1);
    this.lineRow.classList.toggle('stacked', !this.volume && count <= FEW_SENSORS);
    if (!this.volume && count > FEW_SENSORS) this.lineRow.before(this.mapSection);
    if (this.volume) this.volume.place(this.view.places);
    if (this.cut) this.cut.through(this.points, this.point);
    this.marks = this.axes.length ? this.layOut() : undefined;
  }

  layOut() {
    const { points, count } = this;
    if (this.mapsTime) {
      const { times } = this.view;
      const marks = new Float64Array(times.length * count);
      const positions = [marks.map((_, i) => times[Math.floor(i / count)]), marks.map((_, i) => points[0][i % count])];
      return { plane: new Plane([this.time, this.axes[0]], positions), groups: [], words: '' };
    }
    const { shown, groups, words } = this.cut
      ? this.cut.current()
      : { shown: [0, 1], groups: Array.from(points[0], (_, p) => [p]), words: '' };
    const axes = shown.map((a, i) => (i ? this.axes[a] : linear(this.axes[a].name)));
    const marks = shown.map(a => Float64Array.from(groups, ([point]) => points[a][point]));
    const whole = shown.map(a => points[a]);
    const known = Array.from(this.view.layers[0].frame(this.clock.value)).filter(Number.isFinite).length;
    const share = this.view.scattered ? known / count : 1;
    return { plane: new Plane(axes, marks, { proportional: shareUnit(axes), whole, share }), groups, words };
  }

  /** The point and the frame behind a map's mark; of several points, the highest. @param {number} mark */
  behind(mark) {
    if (this.mapsTime) return [mark % this.count, Math.floor(mark / this.count)];
    const group = this.marks?.groups[mark] ?? [];
    const values = this.view.layers[0].frame(this.clock.value);
    return [
      group[
        Math.max(
          0,
          leastBy(group.length, i => -values[group[i]]),
        )
      ],
      this.clock.value,
    ];
  }

  /** @param {number} point @param {number} frame @param {boolean} [chosen] whether the curves are this point's */
  describe(point, frame, chosen = point === this.point) {
    const { times, layers, output } = this.view;
    return [
      this.time.name && position(this.time, times[frame]),
      this.nameOf(point),
      ...layers.flatMap(({ title, frame: valuesAt, signed, main }) => {
        const value = valuesAt(frame)[point];
        const line = `${title}: ${amount(value, output, signed ? 3 : digitsIn(value, output, 5))}`;
        return main && chosen && Number.isFinite(value) ? [line, ...this.intervalsAt(times[frame])] : [line];
      }),
    ].filter(line => line);
  }

  /** Those of the chosen point, in words. @param {number} time */
  intervalsAt(time) {
    return this.bands.flatMap(({ name, x, y, upper = [] }) => {
      const i = Math.max(0, knotBefore(x, time));
      const share = i + 1 < x.length ? (time - x[i]) / (x[i + 1] - x[i]) : 0;
      const [low, high] = [y, upper].map(side => (share > 0 ? side[i] + share * (side[i + 1] - side[i]) : side[i]));
      return Number.isFinite(low + high) ? [`${name}: ${between(low, high, this.view.output)}`] : [];
    });
  }

  /** Layers that are not signed share one scale, so that equal values look the same. @param {ArrayLike<number>[]} values */
  scalesOf(values) {
    const { layers } = this.view;
    const shared = new Scale(
      layers.filter(layer => !layer.signed),
      values.filter((_, i) => !layers[i].signed),
      false,
    );
    return layers.map((layer, i) => (layer.signed ? new Scale([layer], [values[i]], true) : shared));
  }

  draw() {
    const { layers } = this.view;
    const titles = this.volume ? layers.map(layer => layer.title) : [];
    offer(
      this.layerList,
      titles,
      this.layerList.length === titles.length ? undefined : layers.findIndex(one => one.main),
    );
    while (this.axes.length && this.maps.length < layers.length) {
      /** @param {number} mark */
      const spot = mark => /** @type {[number, number]} */ (this.behind(mark));
      this.maps.push(
        new FieldMap(
          this.mapRow,
          mark => this.describe(...spot(mark)),
          mark => this.choose(...spot(mark)),
        ),
      );
    }
    this.maps.forEach((map, i) => (map.box.hidden = i >= layers.length));
    const home = this.axes.length === 2 && layers.length === 1 ? this.lineRow : this.mapRow;
    if (this.maps.length && this.maps[0].box.parentElement !== home) home.prepend(this.maps[0].box);
    this.scales = this.scalesOf(layers.map(layer => layer.values));
    const scale = this.scales[layers.findIndex(one => one.main)];
    noteRange(this.view.output, Math.max(scale.low, scale.extent[0]), Math.min(scale.high, scale.extent[1]));
    this.drawCurves();
    this.drawTime();
  }

  drawCurves() {
    const { times, output, curves, differences, readable } = this.view;
    const frame = {
      x: axisOver(titled(this.time), times),
      y: linear(titleOf(output)),
      slider: readable < 1 || undefined,
    };
    const own = curves(this.point);
    this.bands = own.filter(series => series.mark === 'BAND');
    const together = this.count > 1 && this.count <= FEW_SENSORS;
    /** @param {number} point @returns {Series[]} */
    const ofSensor = point =>
      (point === this.point ? own : curves(point))
        .filter(series => series.mark !== 'BAND' || point === this.point)
        .map(series => ({
          ...series,
          group: this.nameOf(point),
          color: palette.series[point],
          mark: series.name === 'Truth' ? 'DOTS' : series.mark,
          width: point === this.point ? 3 : 1.5,
        }));
    const all = () => (together ? Array.from(this.points[0], (_, p) => ofSensor(p)).flat() : own);
    const timeless = times.length === 1 && this.axes.length > 0;
    const series = timeless ? [] : all();
    const key = [
      ...new Set(series.map(one => `${one.name} (${one.front ? 'diamonds' : one.mark.toLowerCase()})`)),
    ].join(', ');
    const where = this.axes.length ? `${this.view.scattered ? 'Nearest to' : 'At'} ${this.nameOf(this.point)}` : '';
    this.curves.show(together ? key : where, { ...frame, series });
    if (this.second && !this.mapsTime) this.second.show('', { ...frame, series: differences(this.point) });
  }

  /** The chosen point, or the nearest that has a value if the points are scattered. @param {ArrayLike<number>} values */
  pointAmong(values) {
    const { points, point } = this;
    if (!this.view.scattered) return point;
    const place = pointAt(points, point);
    const nearest = leastBy(values.length, p =>
      Number.isNaN(values[p]) ? Infinity : squaredDistance(points, p, place),
    );
    return nearest < 0 ? point : nearest;
  }

  drawTime() {
    const { times, layers, output } = this.view;
    const frame = this.clock.value;
    const now = layers.map(layer => layer.frame(frame));
    const point = this.pointAmong(now[0]);
    const scales = this.colouring.selectedIndex === 1 ? this.scalesOf(now) : this.scales;
    this.clock.output.textContent = position(this.time, times[frame]);
    this.pointList.selectedIndex = point;
    this.readout.textContent = this.describe(point, frame, true).join(' \u00b7 ');
    this.curves.point(times[frame]);
    if (this.second) {
      if (this.mapsTime) this.drawProfile(this.second, now);
      this.second.point(this.mapsTime ? this.points[0][point] : times[frame]);
    }
    if (this.volume) {
      const shown = this.layerList.selectedIndex;
      this.volume.show(now[shown], scales[shown], { title: layers[shown].title, output, chosen: point });
    }
    if (!this.marks || this.mapSection.hidden) return;
    const { plane, groups, words } = this.marks;
    const chosen = this.mapsTime ? frame * this.count + point : groups.findIndex(group => group.includes(point));
    layers.forEach((layer, i) => {
      const values = this.mapsTime ? layer.values : groups.map(group => meanAt(now[i], group));
      this.maps[i].show(plane, values, scales[i], {
        title: layer.title + (words && `, ${words}`),
        output,
        chosen,
        arrows: layer.arrows?.(frame),
      });
    });
  }

  /** The axes stay as they are while time runs, so that what moves is the field. @param {CurveChart} chart @param {ArrayLike<number>[]} now */
  drawProfile(chart, now) {
    const { times, layers, output } = this.view;
    const [x] = this.points;
    const [low, high] = this.scales[0].whole;
    const series = layers.flatMap(({ title: name, signed, color, mark }, i) => {
      const gaps = Array.prototype.some.call(now[i], Number.isNaN);
      return signed ? [] : [{ name, color, mark: gaps ? 'DOTS' : mark, x, y: now[i] }];
    });
    chart.show(this.time.name && `At ${position(this.time, times[this.clock.value])}`, {
      x: axisOver(linear(titleOf(this.axes[0].name)), x),
      y: { ...linear(titleOf(output)), range: [low - 0.03 * (high - low), high + 0.03 * (high - low)] },
      series,
      slider: false,
    });
  }
}

export { Viewer };
