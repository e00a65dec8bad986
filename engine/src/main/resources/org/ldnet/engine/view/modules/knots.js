// A small chart of a signal, with knots that move up and down by the mouse or the arrow keys.
import { span } from './colours.js';
import { amount } from './labels.js';
import { knotsWithin, valueAt } from './signal.js';
import { clearCanvas, onWidthChange } from './widgets.js';

/** @type {Record<string, number>} In shares of the chart's height. */
const KEYS = { ArrowUp: 0.02, ArrowDown: -0.02, PageUp: 0.1, PageDown: -0.1 };

class KnotChart {
  /** @param {HTMLElement} parent @param {Input} input @param {(knot: number, value: number) => void} moved */
  constructor(parent, input, moved) {
    this.input = input;
    this.moved = moved;
    this.box = add(parent, 'div', { className: 'knots' });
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
    const height = () => this.range[1] - this.range[0];
    handle.onpointerdown = down => {
      const start = Number(handle.ariaValueNow);
      this.dragging = true;
      handle.setPointerCapture(down.pointerId);
      handle.onpointermove = ({ clientY }) =>
        this.moved(knot, start + ((down.clientY - clientY) / this.box.clientHeight) * height());
    };
    handle.onlostpointercapture = () => {
      handle.onpointermove = null;
      this.dragging = false;
      this.repaint();
    };
    handle.onkeydown = event => {
      if (!(event.key in KEYS)) return;
      event.preventDefault();
      this.moved(knot, Number(handle.ariaValueNow) + KEYS[event.key] * height());
    };
    return handle;
  }

  /**
   * @param {Signal} signal @param {Signal} original drawn faintly @param {Float64Array} knots from zero to the duration
   * @param {(time: number) => string} when
   */
  show(signal, original, knots, when) {
    this.repaint = () => this.show(signal, original, knots, when);
    const { name, min, max } = this.input;
    const duration = knots[knots.length - 1] || 1;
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
    [original, signal].forEach((line, edited) => {
      pen.beginPath();
      times.forEach((time, i) => {
        if (line.hold && i > 0) pen.lineTo((width * time) / duration, y(valueAt(line, times[i - 1])));
        pen.lineTo((width * time) / duration, y(valueAt(line, time)));
      });
      const lineWidth = times.length > width ? 0.6 : 1.5;
      Object.assign(pen, { strokeStyle: edited ? palette.series[0] : palette.muted, lineWidth }).stroke();
    });
    Object.assign(pen, { fillStyle: '#5c5f63', font: '10px sans-serif' });
    pen.fillText(digits(max), 8, Math.max(9, y(max) - 2));
    if (max > min) pen.fillText(digits(min), 8, Math.min(height - 1, y(min) + 9));

    this.handles.splice(knots.length).forEach(handle => handle.remove());
    knots.forEach((time, knot) => {
      const value = valueAt(signal, time);
      const handle = (this.handles[knot] ??= this.addHandle(knot));
      Object.assign(handle.style, { left: `${(100 * time) / duration}%`, top: `${y(value)}px` });
      handle.ariaLabel = `${name} at ${when(time)}`;
      handle.ariaValueNow = String(value);
      handle.dataset.words = `${amount(value, name)} at ${when(time)}`;
    });
  }
}

export { KnotChart };
