// The Explorer's control for each kind of input. Each starts from a run's signals, and gives them as they were edited.
import { span } from './colours.js';
import { KnotChart } from './knots.js';
import { titleOf } from './labels.js';
import { constant, distinct, knotsWithin, valueAt } from './signal.js';

/** A signal with more knots than this, or with hardly any, is bent at even times instead. */
const MOST_KNOTS = 16;
const EVEN_KNOTS = 9;

/** A slider, and a box in which any number can be typed. */
class NumberControl {
  /** @param {HTMLElement} parent @param {string} id @param {string} title @param {number[]} range @param {() => void} changed */
  constructor(parent, id, title, [low, high], changed) {
    const row = add(parent, 'label', { className: 'number', textContent: title });
    const power = Math.floor(Math.log10((high - low) / 50));
    const [min, max] = [Math.floor(low / 10 ** power), Math.ceil(high / 10 ** power)].map(steps => `${steps}e${power}`);
    this.slider = add(row, 'input', { id, type: 'range', min, max, step: `1e${power}` });
    this.box = add(row, 'input', { id: `${id}-value`, type: 'number', step: 'any', ariaLabel: title });
    this.value = 0;
    this.slider.oninput = () => {
      this.set(this.slider.valueAsNumber);
      changed();
    };
    this.box.onchange = () => {
      this.set(Number.isFinite(this.box.valueAsNumber) ? this.box.valueAsNumber : this.value);
      changed();
    };
  }

  /** @param {number} value */
  set(value) {
    this.value = this.slider.valueAsNumber = value;
    this.box.value = digits(value, 8);
  }
}

class ConstantInput {
  /** @param {HTMLElement} card @param {string} id @param {Input} input @param {() => void} changed */
  constructor(card, id, { min, max }, changed) {
    const [low, high] = span([min, max]);
    this.control = new NumberControl(card, id, '', [low - (high - low) / 4, high + (high - low) / 4], changed);
    this.control.slider.ariaLabel = this.control.box.ariaLabel = card.textContent;
    add(card, 'small', { textContent: `${digits(min, 4)} to ${digits(max, 4)} in training` });
  }

  /** @param {Signal[]} signals */
  load([signal]) {
    this.control.set(signal.values[0]);
  }

  signals() {
    return [constant(this.control.value)];
  }
}

/** A category has a signal of its own, which is 1 while it is chosen. */
class CategoryInput {
  /** @param {HTMLElement} card @param {string} id @param {Input} input @param {() => void} changed */
  constructor(card, id, { name, categories }, changed) {
    this.select = add(card, 'select', { id, ariaLabel: name, onchange: changed });
    this.select.append(...[...categories, 'As it changes in the run'].map(text => new Option(text)));
    /** @type {Signal[]} */
    this.original = [];
  }

  /** @param {Signal[]} signals */
  load(signals) {
    this.original = signals;
    const fixed = signals.findIndex(signal => signal.values.every(value => value === 1));
    this.select.options[signals.length].hidden = fixed >= 0;
    this.select.selectedIndex = fixed < 0 ? signals.length : fixed;
  }

  signals() {
    const chosen = this.select.selectedIndex;
    return chosen < this.original.length ? this.original.map((_, i) => constant(i === chosen ? 1 : 0)) : this.original;
  }
}

/** The run's signal times a factor, plus a shift, plus what was added at each knot. */
class SignalInput {
  /** @param {HTMLElement} card @param {string} id @param {Input} input @param {() => void} changed */
  constructor(card, id, input, changed) {
    const [low, high] = span([input.min, input.max]);
    this.chart = new KnotChart(card, input, (knot, value) => {
      this.bend.values[knot] += value - valueAt(this.edited(), this.bend.times[knot]);
      changed();
    });
    this.chart.box.id = `${id}-knots`;
    this.shift = new NumberControl(card, id, 'Add', [(low - high) / 2, (high - low) / 2], changed);
    this.factor = new NumberControl(card, `${id}-factor`, 'Scale', [0, 2], changed);
    this.hold = input.hold;
    this.original = constant(0);
    this.bend = constant(0);
  }

  /** @param {Signal[]} signals */
  load([signal]) {
    this.original = signal;
    this.bend = constant(0);
    this.shift.set(0);
    this.factor.set(1);
  }

  /** @returns {Signal} */
  edited() {
    const { original, bend, factor, shift, hold } = this;
    const times = distinct(original.times, bend.times);
    const values = times.map(time => valueAt(original, time) * factor.value + shift.value + valueAt(bend, time));
    return { times, values, hold };
  }

  /** Also draws the signal. @param {number} duration @param {(time: number) => string} when */
  signals(duration, when) {
    const own = knotsWithin(this.original, duration);
    const even = Float64Array.from({ length: EVEN_KNOTS }, (_, i) => (duration * i) / (EVEN_KNOTS - 1));
    const times = own.length > 2 && own.length <= MOST_KNOTS ? own : distinct(even);
    this.bend = { times, values: times.map(time => valueAt(this.bend, time)), hold: this.hold };
    const signal = this.edited();
    this.chart.show(signal, this.original, times, when);
    return [signal];
  }
}

/** The controls of all inputs. */
class InputPanel {
  /** @param {HTMLElement} parent @param {Input[]} inputs @param {() => void} changed */
  constructor(parent, inputs, changed) {
    this.inputs = inputs;
    this.cards = inputs.map(input => {
      const card = add(parent, 'div', { className: 'input' });
      add(card, 'h3', { textContent: titleOf(input.name) });
      return card;
    });
    this.controls = inputs.map((input, i) => {
      const Control = input.categories.length ? CategoryInput : input.constant ? ConstantInput : SignalInput;
      return new Control(this.cards[i], `input${i}`, input, changed);
    });
  }

  /** @param {Signal[]} signals */
  load(signals) {
    this.controls.forEach((control, i) => control.load(signalsOf(this.inputs[i], signals)));
  }

  /** @param {number} duration @param {(time: number) => string} when */
  signals(duration, when) {
    return this.controls.flatMap(control => control.signals(duration, when));
  }
}

/** An input's own among all signals. @param {Input} input @param {Signal[]} signals */
const signalsOf = ({ first, categories }, signals) => signals.slice(first, first + Math.max(1, categories.length));

export { InputPanel, signalsOf };
