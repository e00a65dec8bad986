// Coloured tiles or dots on two axes. ECharts draws the axes; the marks go on a plain canvas, which is much quicker.
import { Legend, extent } from './colours.js';
import { leastBy, tileEdges } from './geometry.js';
import { amount, titled } from './labels.js';
import { distinct, knotBefore } from './signal.js';
import { circle, clearCanvas, drawRing, makePointable, onWidthChange } from './widgets.js';

const MARGIN = { left: 62, right: 12, top: 6, bottom: 44 };
const MOST_HEIGHT = 340;
/** A longer shape would be too thin to see in true proportion. */
const MOST_ASPECT = 15;
/** Marks that fill less of their grid are dots. As in CellGrid.java. */
const TILED_SHARE = 0.35;
const FEW_MARKS = 60;
/** In pixels. */
const ARROW_SPACING = 22;

/** Where the marks of a map lie. */
class Plane {
  /**
   * @param {Axis[]} axes across and up @param {Float64Array[]} marks each mark's position along them
   * @param {object} [options]
   * @param {boolean} [options.proportional] whether both are lengths in one unit
   * @param {Float64Array[]} [options.whole] positions that the axes must reach too
   * @param {number} [options.share] of the marks that have a value at one time
   */
  constructor(axes, marks, { proportional = false, whole = marks, share = 1 } = {}) {
    this.filled = share * marks[0].length;
    this.axes = axes;
    this.marks = marks;
    this.proportional = proportional;
    const ticks = marks.map(values => distinct(values));
    this.tiled = this.filled > TILED_SHARE * ticks[0].length * ticks[1].length;
    this.index = marks.map((values, a) => Uint32Array.from(values, value => knotBefore(ticks[a], value)));
    this.edges = ticks.map(tileEdges);
    this.ranges = this.edges.map(({ lower, upper }, a) => {
      const [low, high] = extent(whole[a]);
      const margin = (this.tiled && !proportional ? 0 : 0.03) * (high - low);
      return low < high && (proportional || !this.tiled) ? [low - margin, high + margin] : extent(lower, upper);
    });
  }
}

class FieldMap {
  /** @param {HTMLElement} row @param {(mark: number) => string[]} describe @param {(mark: number) => void} pick */
  constructor(row, describe, pick) {
    this.box = add(row, 'figure', { className: 'map' });
    this.title = add(this.box, 'h2');
    this.legend = new Legend(this.box);
    this.frame = add(this.box, 'div', { className: 'frame' });
    this.canvas = add(this.frame, 'canvas');
    this.chart = echarts.init(add(this.frame, 'div', { className: 'chart' }), null, { width: 1, height: 1 });
    this.note = add(this.box, 'small');
    this.area = { left: 0, top: 0, width: 0, height: 0 };
    /** @type {Plane | undefined} */
    this.plane = undefined;
    /** @type {ArrayLike<number>} */
    this.values = [];
    this.width = 0;
    this.repaint = () => {};
    makePointable(this.frame, (x, y) => this.find(x, y), describe, pick);
    onWidthChange(this.frame, () => this.repaint());
    onPrint(() => this.flatten());
  }

  /**
   * @param {Plane} plane @param {ArrayLike<number>} values by mark @param {import('./colours.js').Scale} scale
   * @param {{ title: string, output: string, chosen: number, arrows?: ArrayLike<number>[] }} labels
   *   the chosen mark is -1 for none
   */
  show(plane, values, scale, labels) {
    this.repaint = () => this.show(plane, values, scale, labels);
    this.values = values;
    this.title.textContent = labels.title;
    this.legend.show(scale, (value, count) => amount(value, labels.output, count));
    if (plane !== this.plane || this.width !== this.frame.clientWidth) this.drawAxes(plane);
    const pen = clearCanvas(this.canvas);
    const { left, top, width, height } = this.area;
    pen.save();
    pen.rect(left, top, width, height);
    Object.assign(pen, { fillStyle: '#dfe2e5' }).fill();
    pen.clip();
    const drawMark = plane.tiled ? this.tileDrawer(plane, pen) : this.dotDrawer(plane, pen);
    for (let mark = 0; mark < values.length; mark++) {
      if (!Number.isFinite(values[mark])) continue;
      pen.fillStyle = scale.colour(values[mark]);
      drawMark(mark);
    }
    if (labels.arrows) this.drawArrows(plane, pen, labels.arrows);
    pen.restore();
    if (plane.proportional && plane.tiled && values.length <= FEW_MARKS) {
      // A few sensors are shown where they are, since their tiles say nothing of what lies between.
      pen.fillStyle = '#0008';
      plane.marks[0].forEach((_, mark) => {
        circle(pen, ...this.locate(plane, mark), 1.5);
        pen.fill();
      });
    }
    if (labels.chosen >= 0) drawRing(pen, ...this.locate(plane, labels.chosen));
  }

  /** Covers the marks with a picture of them, since a printer leaves seams between tiles. */
  flatten() {
    const { canvas } = this;
    if (canvas.width && canvas.height)
      canvas.getContext('2d')?.drawImage(canvas, 0, 0, canvas.clientWidth, canvas.clientHeight);
  }

  /**
   * One arrow in each square of a lattice. Lengths go with the root of the speed, so that slow eddies show too.
   * @param {Plane} plane @param {CanvasRenderingContext2D} pen @param {ArrayLike<number>[]} flow
   */
  drawArrows(plane, pen, [u, v]) {
    const speeds = Array.from(u, (_, mark) => Math.hypot(u[mark], v[mark]));
    const [, fastest] = extent(speeds);
    const taken = new Set();
    pen.beginPath();
    speeds.forEach((speed, mark) => {
      const [x, y] = this.locate(plane, mark);
      const square = [x, y].map(pixel => Math.round(pixel / ARROW_SPACING)).join();
      if (!(speed > 0) || taken.has(square)) return;
      taken.add(square);
      const length = 1.3 * ARROW_SPACING * Math.sqrt(speed / fastest);
      const angle = Math.atan2(plane.axes[1].kind === 'DOWNWARD' ? v[mark] : -v[mark], u[mark]);
      const tip = [x + (length / 2) * Math.cos(angle), y + (length / 2) * Math.sin(angle)];
      for (const [turn, share] of [
        [0, 1],
        [0.45, 0.3],
        [-0.45, 0.3],
      ]) {
        pen.moveTo(tip[0], tip[1]);
        pen.lineTo(tip[0] - share * length * Math.cos(angle + turn), tip[1] - share * length * Math.sin(angle + turn));
      }
    });
    Object.assign(pen, { strokeStyle: '#fffd', lineWidth: 1 }).stroke();
  }

  /** @param {Plane} plane */
  drawAxes(plane) {
    this.plane = plane;
    this.width = this.frame.clientWidth;
    const room = Math.max(40, this.width - MARGIN.left - MARGIN.right);
    const [across, up] = plane.ranges.map(([low, high]) => high - low);
    const toScale = plane.proportional && Math.max(across / up, up / across) <= MOST_ASPECT;
    const height = toScale ? Math.min(MOST_HEIGHT, (room * up) / across) : 200;
    const width = toScale ? (height * across) / up : room;
    this.area = { left: MARGIN.left + (room - width) / 2, top: MARGIN.top, width, height };
    this.note.textContent = plane.proportional && !toScale ? 'Not to scale.' : '';
    const total = Math.ceil(height + MARGIN.top + MARGIN.bottom);
    this.frame.style.height = `${total}px`;
    const [xAxis, yAxis] = plane.axes.map((axis, a) => ({
      ...axisOption({ ...titled(axis), range: plane.ranges[a].map(end => end * unit(axis)) }, a === 1),
      splitNumber: Math.max(2, Math.min(5, a ? height / 40 : width / 80)),
      splitLine: { show: false },
      nameGap: a ? 46 : 26,
    }));
    this.chart.resize({ width: this.width, height: total });
    draw(this, { grid: this.area, xAxis, yAxis });
  }

  /** @param {Plane} plane @param {number} axis @param {number} value */
  pixel({ ranges, axes }, axis, value) {
    const share = (value - ranges[axis][0]) / (ranges[axis][1] - ranges[axis][0]);
    const { left, top, width, height } = this.area;
    return axis ? top + height * (axes[1].kind === 'DOWNWARD' ? share : 1 - share) : left + width * share;
  }

  /** @param {Plane} plane @param {number} mark @returns {[number, number]} */
  locate(plane, mark) {
    return [this.pixel(plane, 0, plane.marks[0][mark]), this.pixel(plane, 1, plane.marks[1][mark])];
  }

  /** @param {Plane} plane @param {CanvasRenderingContext2D} pen @returns {(mark: number) => void} */
  tileDrawer(plane, pen) {
    // Whole pixels, or the background would show in the seams.
    const [[x0, x1], [y0, y1]] = plane.edges.map(({ lower, upper }, a) =>
      [lower, upper].map(ends =>
        ends.map(end => Math.round(this.pixel(plane, a, end) * devicePixelRatio) / devicePixelRatio),
      ),
    );
    return mark => {
      const [i, j] = [plane.index[0][mark], plane.index[1][mark]];
      pen.fillRect(x0[i], y0[j], x1[i] - x0[i] || 1, y1[j] - y0[j] || 1);
    };
  }

  /** @param {Plane} plane @param {CanvasRenderingContext2D} pen @returns {(mark: number) => void} */
  dotDrawer(plane, pen) {
    const spacing = Math.sqrt((this.area.width * this.area.height) / plane.filled);
    const radius = Math.max(1.5, Math.min(7, 0.7 * spacing));
    return mark => {
      circle(pen, ...this.locate(plane, mark), radius);
      pen.fill();
    };
  }

  /** @param {number} x @param {number} y */
  find(x, y) {
    const { plane, area } = this;
    if (!plane || Math.abs(x - area.left - area.width / 2) > area.width / 2 + 4 || y > area.top + area.height + 4)
      return -1;
    return leastBy(plane.marks[0].length, mark => {
      if (Number.isNaN(this.values[mark])) return Infinity;
      const [u, v] = this.locate(plane, mark);
      return Math.hypot(u - x, v - y);
    });
  }
}

export { FieldMap, Plane };
