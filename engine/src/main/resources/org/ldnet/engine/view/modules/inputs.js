// The Explorer's control for each kind of input. Each shows an edit of a run's input, and reports the next.
import { span } from './colours.js';
import { KnotChart } from './knots.js';
import { between, titleOf } from './labels.js';
import { columnOf, edited, fixedAt, signalFrom } from './plan.js';
import { distinct, isConstant, knotsWithin, valueAt } from './signal.js';
import { SwitchInput } from './switches.js';

/** A signal with more knots than this, or with hardly any, is bent at even times instead. */
const MOST_KNOTS = 16;
const EVEN_KNOTS = 9;
/** The least distance of a new knot from those that were there at an edit, as a share of the duration. */
const KNOT_GAP = 0.05;

/**
 * @typedef {object} Slot What a control is made from.
 * @property {HTMLElement} card @property {string} id @property {Input} input @property {Axis} time
 * @property {Run} run @property {Edit} edit
 * @property {(edit: Edit, otherKind?: boolean) => void} changed
 */

/**
 * A slider, and a box in which any number can be typed. A number counts as it is typed.
 * @param {HTMLElement} parent @param {{ id: string, title: string, name: string }} words
 * @param {number[]} range @param {number} value @param {(value: number) => void} changed
 */
function addNumber(parent, { id, title, name }, [low, high], value, changed) {
  const row = add(parent, 'label', { className: 'amount', textContent: title });
  const power = Math.floor(Math.log10((high - low) / 50));
  const [min, max] = [Math.floor(low / 10 ** power), Math.ceil(high / 10 ** power)].map(steps => `${steps}e${power}`);
  const slider = add(row, 'input', { id, type: 'range', min, max, step: `1e${power}`, ariaLabel: name });
  const box = add(row, 'input', { id: `${id}-value`, type: 'number', step: 'any', ariaLabel: `${name}, as a number` });
  const show = () => {
    slider.valueAsNumber = value;
    box.value = digits(value, 12);
  };
  slider.oninput = () => {
    changed((value = slider.valueAsNumber));
    show();
  };
  box.oninput = () => {
    if (Number.isFinite(box.valueAsNumber)) changed((value = slider.valueAsNumber = box.valueAsNumber));
  };
  box.onchange = show;
  show();
}

class ConstantInput {
  /** @param {Slot} slot */
  constructor({ card, id, input, run, edit, changed }) {
    const { name, min, max } = input;
    const [low, high] = span([min, max]);
    const range = [low - (high - low) / 4, high + (high - low) / 4];
    const [original, value] = [{}, edit].map(one => edited(input, run, one).values[0]);
    const fixed = isConstant(columnOf(input, run.signals));
    addNumber(card, { id, title: '', name }, range, value, to => changed(fixed && to === original ? {} : fixedAt(to)));
    add(card, 'small', { textContent: `${between(min, max, name)} in training` });
  }

  show() {}
}

class CategoryInput {
  /** @param {Slot} slot */
  constructor({ card, id, input, run, edit, changed }) {
    const { name, categories } = input;
    const column = edited(input, run, edit);
    /** @type {[string, Edit][]} */
    const choices = categories.map((category, code) => [category, fixedAt(code)]);
    if (!isConstant(columnOf(input, run.signals))) choices.push(['As it changes in the run', {}]);
    if (edit.own && !isConstant(column)) choices.push(['As it changes in the table', edit]);
    const select = add(card, 'select', {
      id,
      ariaLabel: name,
      onchange: () => changed(choices[select.selectedIndex][1]),
    });
    select.append(...choices.map(([text]) => new Option(text)));
    select.selectedIndex = isConstant(column) ? column.values[0] : choices.length - 1;
  }

  show() {}
}

class SignalInput {
  /** @param {Slot} slot */
  constructor(slot) {
    const { card, id, input, time, edit } = slot;
    const [low, high] = span([input.min, input.max]);
    this.slot = slot;
    this.edit = edit;
    /** @type {Float64Array} */
    this.knots = new Float64Array();
    this.chart = new KnotChart(card, input, time, false, (knot, value) => this.bendTo(this.knots[knot], value));
    this.chart.box.id = `${id}-knots`;
    const adding = { id, title: 'Add', name: `Add to ${input.name}` };
    addNumber(card, adding, [(low - high) / 2, (high - low) / 2], edit.shift ?? 0, shift => this.change({ shift }));
    const scaling = { id: `${id}-factor`, title: 'Scale', name: `Scale ${input.name}` };
    addNumber(card, scaling, [0, 2], edit.factor ?? 1, factor => this.change({ factor }));
  }

  /** @param {Edit} part */
  change(part) {
    this.slot.changed((this.edit = { ...this.edit, ...part }));
  }

  /** @param {number} at @param {number} value */
  bendTo(at, value) {
    const { input, run } = this.slot;
    const bend = signalFrom(input, this.edit.bend ?? { times: [0], values: [0] });
    const move = value - valueAt(edited(input, run, this.edit), at);
    const times = Array.from(distinct(bend.times, this.knots));
    this.change({ bend: { times, values: times.map(time => valueAt(bend, time) + (time === at ? move : 0)) } });
  }

  /** The knots of an edit stay at their times, whatever the duration. @param {Signal} signal @param {import('./knots.js').Clock} clock */
  show(signal, clock) {
    const { input, run } = this.slot;
    const { duration } = clock;
    const own = knotsWithin(edited(input, run, { own: this.edit.own }), duration);
    const even = Float64Array.from({ length: EVEN_KNOTS }, (_, i) => (duration * i) / (EVEN_KNOTS - 1));
    const kept = this.edit.bend?.times.filter(time => time <= duration) ?? [];
    const more = (own.length > 2 && own.length <= MOST_KNOTS ? own : even).filter(time =>
      kept.every(other => Math.abs(other - time) > KNOT_GAP * duration),
    );
    this.knots = distinct(kept, more);
    this.chart.show(signal, columnOf(input, run.signals), this.knots, clock);
  }
}

/** The simplest control that can show an edit. @param {Slot} slot */
function controlFor(slot) {
  const { input, run, edit } = slot;
  if (input.categories.length) return new CategoryInput(slot);
  const column = edited(input, run, edit);
  const plain = Object.keys(edit).every(key => key === 'own');
  if (plain && input.binary !== 'NO' && column.values.every(value => value === 0 || value === 1))
    return new SwitchInput(slot);
  return plain && input.constant && isConstant(column) ? new ConstantInput(slot) : new SignalInput(slot);
}

/** The controls of all inputs. */
class InputPanel {
  /** @param {HTMLElement} parent @param {Study} study @param {(input: number, edit: Edit) => void} changed */
  constructor(parent, study, changed) {
    this.study = study;
    this.changed = changed;
    this.cards = study.inputs.map(() => add(parent, 'div', { className: 'input' }));
    /** @type {ReturnType<controlFor>[]} */
    this.controls = [];
  }

  /** @param {Run} run @param {Edit[]} edits */
  load(run, edits) {
    edits.forEach((edit, i) => this.build(i, run, edit));
  }

  /** @param {number} i @param {Run} run @param {Edit} edit */
  build(i, run, edit) {
    const [card, input] = [this.cards[i], this.study.inputs[i]];
    card.replaceChildren();
    add(card, 'h3', { textContent: titleOf(input.name) });
    /** @type {Slot['changed']} */
    const changed = (next, otherKind) => {
      if (otherKind) this.build(i, run, next);
      this.changed(i, next);
    };
    this.controls[i] = controlFor({ card, id: `input${i}`, input, time: this.study.time, run, edit, changed });
    forgetValues(card);
  }

  /** @param {Signal[]} columns @param {import('./knots.js').Clock} clock */
  show(columns, clock) {
    this.controls.forEach((control, i) => control.show(columns[i], clock));
  }
}

/** Keeps the browser from putting old values back into controls, unknown to the page. @param {HTMLElement} parent */
function forgetValues(parent) {
  parent.querySelectorAll('input, select').forEach(control => control.setAttribute('autocomplete', 'off'));
}

export { InputPanel, forgetValues };
