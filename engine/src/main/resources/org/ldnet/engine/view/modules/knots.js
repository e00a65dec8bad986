// A small chart of a signal, with knots that move by the mouse or the arrow keys: up and down, or along the time.
import { span } from './colours.js';
import { amount, digitsIn, position } from './labels.js';
import { knotsWithin, valueAt } from './signal.js';
import { clearCanvas, onWidthChange } from './widgets.js';

/** @type {Record<string, number>} In shares of the chart's height or width. */
const KEYS = { ArrowUp: 0.02, ArrowRight: 0.02, ArrowDown: -0.02, ArrowLeft: -0.02, PageUp: 0.1, PageDown: -0.1 };

/** @typedef {{ origin: number, from: number, duration: number }} Clock A run's, with the end of its warm-up. */

class KnotChart {
  /**
   * @param {HTMLElement} parent @param {Input} input @param {Axis} time
   * @param {boolean} sideways whether a knot's time moves, and not its value
   * @param {(knot: number, to: number) => void} moved
   */
  constructor(parent, input, time, sideways, moved) {
    this.input = input;
    this.time = time;
    this.sideways = sideways;
    this.moved = moved;
    this.duration = 1;
    this.box = add(parent, 'div', { className: sideways ? 'knots sideways' : 'knots' });
    this.canvas = add(this.box, 'canvas');
    /** @type {HTMLElement[]} */
    this.handles = [];
    this.range = [0, 1];
    this.dragging = false;
    this.repaint = () => {};
    onWidthChange(this.box, () => this.repaint());
  }

  /** @param {number} knot */
  addHandle(knot) {
    const handle = add(this.box, 'div', { className: 'knot', role: 'slider', tabIndex: 0 });
    const size = () => (this.sideways ? this.duration : this.range[1] - this.range[0]);
    handle.onpointerdown = down => {
      const start = Number(handle.ariaValueNow);
      this.dragging = true;
      handle.setPointerCapture(down.pointerId);
      handle.onpointermove = ({ clientX, clientY }) => {
        const { clientWidth, clientHeight } = this.box;
        const share = this.sideways ? (clientX - down.clientX) / clientWidth : (down.clientY - clientY) / clientHeight;
        this.moved(knot, start + share * size());
      };
    };
    handle.onlostpointercapture = () => {
      handle.onpointermove = null;
      this.dragging = false;
      this.repaint();
    };
    handle.onkeydown = event => {
      if (!(event.key in KEYS)) return;
      event.preventDefault();
      this.moved(knot, Number(handle.ariaValueNow) + KEYS[event.key] * size());
    };
    return handle;
  }

  /**
   * @param {Signal} signal @param {Signal} original drawn faintly @param {Float64Array} knots @param {Clock} clock
   */
  show(signal, original, knots, clock) {
    this.repaint = () => this.show(signal, original, knots, clock);
    const { name, min, max } = this.input;
    const duration = (this.duration = clock.duration || 1);
    const times = knotsWithin(signal, duration);
    if (!this.dragging) {
      const [low, high] = span(
        [min, max],
        times.map(time => valueAt(signal, time)),
      );
      this.range = [low - 0.15 * (high - low), high + 0.15 * (high - low)];
    }
    const { clientWidth: width, clientHeight: height } = this.box;
    /** @param {number} value */
    const y = value => (height * (this.range[1] - value)) / (this.range[1] - this.range[0]);
    const pen = clearCanvas(this.canvas);
    Object.assign(pen, { fillStyle: '#e3eff7' }).fillRect(0, y(max), width, y(min) - y(max));
    Object.assign(pen, { fillStyle: '#0000000f' }).fillRect(0, 0, (width * clock.from) / duration, height);
    [original, signal].forEach((line, edited) => {
      pen.beginPath();
      (edited ? times : knotsWithin(line, duration)).forEach((time, i, own) => {
        if (line.hold && i > 0) pen.lineTo((width * time) / duration, y(valueAt(line, own[i - 1])));
        pen.lineTo((width * time) / duration, y(valueAt(line, time)));
      });
      const lineWidth = times.length > width ? 0.6 : 1.5;
      Object.assign(pen, { strokeStyle: edited ? palette.series[0] : palette.muted, lineWidth }).stroke();
    });
    Object.assign(pen, { fillStyle: '#5c5f63', font: '10px sans-serif' });
    pen.fillText(digits(max, digitsIn(max, name, 3)), 8, Math.max(9, y(max) - 2));
    if (max > min) pen.fillText(digits(min, digitsIn(min, name, 3)), 8, Math.min(height - 1, y(min) + 9));

    this.handles.splice(knots.length).forEach(handle => handle.remove());
    knots.forEach((time, knot) => {
      const value = valueAt(signal, time);
      const handle = (this.handles[knot] ??= this.addHandle(knot));
      const when = position(this.time, clock.origin + time);
      const top = y(this.sideways ? (min + max) / 2 : value);
      Object.assign(handle.style, { left: `${(100 * time) / duration}%`, top: `${top}px` });
      handle.ariaLabel = this.sideways ? `${name}, switching ${knot + 1}` : `${name} at ${when}`;
      handle.ariaValueNow = String(this.sideways ? time : value);
      handle.ariaValueText = handle.dataset.words = `${amount(value, name)} ${this.sideways ? 'from' : 'at'} ${when}`;
    });
  }
}

export { KnotChart };
