// The control of an input that is 0 or 1: its first value, and the times at which it switches.
import { KnotChart } from './knots.js';
import { titleOf } from './labels.js';
import { columnOf, edited, fixedAt, lengthUnit } from './plan.js';
import { distinct, isConstant } from './signal.js';

/** More switchings than this can only be typed. */
const MOST_HANDLES = 40;
/** As shares of the duration: the grid that a dragged time keeps to, and a change that no run shows the length of. */
const SNAP = 0.005;
const QUICK = 1e-4;

/** The knots at which a new value is reached. @param {Signal} signal */
const changes = ({ values }) => [...values.keys()].filter(i => i > 0 && values[i] !== values[i - 1]);

class SwitchInput {
  /** @param {import('./inputs.js').Slot} slot */
  constructor(slot) {
    const { card, id, input, time, run, edit, changed } = slot;
    const signal = edited(input, run, edit);
    const timed = !input.constant || !isConstant(signal);
    this.slot = slot;
    this.times = changes(signal).map(i => signal.times[i]);
    this.clock = { origin: run.origin, from: 0, duration: run.duration };
    /** How long a change takes, unless the input is held. */
    this.ramp = changes(signal).reduce((least, i) => Math.min(least, signal.times[i] - signal.times[i - 1]), Infinity);
    if (this.ramp === Infinity) this.ramp = QUICK * run.duration;
    this.chart = timed ? new KnotChart(card, input, time, true, (knot, to) => this.move(knot, to)) : undefined;
    if (this.chart) this.chart.box.id = `${id}-knots`;

    const first = add(card, 'label', { className: 'choice', textContent: timed ? 'Starts at' : '' });
    this.first = add(first, 'select', { id, ariaLabel: timed ? `${input.name} starts at` : input.name });
    this.first.append(...['0', '1', ...(input.binary === 'YES' ? [] : ['between'])].map(text => new Option(text)));
    this.first.selectedIndex = signal.values[0];
    this.first.onchange = () => (this.first.selectedIndex > 1 ? changed(fixedAt(0.5), true) : this.report());

    const words = time.kind === 'DATE' ? 'after [days]' : `at ${titleOf(time.name)}`;
    const row = add(card, 'label', { className: 'choice', textContent: `Switches ${words}`, hidden: !timed });
    this.box = add(row, 'input', {
      id: `${id}-times`,
      placeholder: 'never',
      ariaLabel: `${input.name} switches ${words}`,
    });
    this.hint = add(card, 'small', { textContent: 'Give later times than the start, such as 10; 25.5', hidden: true });
    this.box.oninput = () => this.read();
    this.box.onchange = () => this.write();
  }

  /** The time on the run's clock from which typed times count. */
  get zero() {
    return this.slot.time.kind === 'DATE' ? this.clock.from : -this.clock.origin;
  }

  read() {
    const parts = this.box.value.split(/,?[;\s]+|,$/).filter(part => part);
    const times = parts.map(part => Number(part) * lengthUnit(this.slot.time) + this.zero);
    this.hint.hidden = times.every(time => time > 0 && time < Infinity);
    if (!this.hint.hidden) return;
    this.times = Array.from(distinct(times));
    this.report();
  }

  write() {
    this.box.value = this.times.map(time => digits((time - this.zero) / lengthUnit(this.slot.time), 10)).join('; ');
    this.hint.hidden = true;
  }

  /** A switching stays between its neighbours. @param {number} knot @param {number} to */
  move(knot, to) {
    const { duration } = this.clock;
    const unit = lengthUnit(this.slot.time);
    const snap = unit * 10 ** Math.floor(Math.log10((SNAP * duration) / unit));
    const [before, after] = [this.times[knot - 1] ?? 0, this.times[knot + 1] ?? Infinity];
    const time = Math.max(before + snap, Math.min(after - snap, duration, Math.round(to / snap) * snap));
    if (time >= after) return;
    this.times[knot] = time;
    this.write();
    this.report();
  }

  report() {
    const own = { times: [0], values: [this.first.selectedIndex] };
    for (const time of this.times) {
      const [last, value] = [own.times[own.times.length - 1], own.values[own.values.length - 1]];
      if (!this.slot.input.hold && time - this.ramp > last) {
        own.times.push(time - this.ramp);
        own.values.push(value);
      }
      own.times.push(time);
      own.values.push(1 - value);
    }
    this.slot.changed({ own });
  }

  /** @param {Signal} signal @param {import('./knots.js').Clock} clock */
  show(signal, clock) {
    const { input, run } = this.slot;
    this.clock = clock;
    const within = Float64Array.from(this.times.filter(time => time <= clock.duration));
    this.chart?.show(
      signal,
      columnOf(input, run.signals),
      within.length > MOST_HANDLES ? new Float64Array() : within,
      clock,
    );
    if (document.activeElement !== this.box) this.write();
  }
}

export { SwitchInput };
