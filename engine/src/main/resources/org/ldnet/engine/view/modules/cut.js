// The controls that choose a cut through a field in three dimensions.
import { flattestAxis, layersAlong, overlapping } from './geometry.js';
import { amount, position } from './labels.js';
import { Slider, addSelect, offer } from './widgets.js';

/** One cut would miss most of so few points, so they are averaged along the axis at first. */
const FEW_POINTS = 200;

class Cut {
  /** @param {HTMLElement} parent @param {Axis[]} axes @param {(averaged: boolean) => void} changed */
  constructor(parent, axes, changed) {
    this.axes = axes;
    const bar = add(parent, 'div', { className: 'sliders' });
    this.normal = addSelect(bar, 'cut-axis', 'Cut across', () => changed(true));
    offer(
      this.normal,
      axes.map(axis => axis.name),
    );
    this.slider = new Slider(bar, 'cut', 'at', () => {
      this.averaged.checked = false;
      changed(false);
    });
    const label = add(bar, 'label');
    this.averaged = add(label, 'input', { id: 'averaged', type: 'checkbox', onchange: () => changed(false) });
    label.append('Mean of all cuts');
    /** @type {Float64Array[]} */
    this.points = [];
    /** @type {ReturnType<typeof layersAlong>} */
    this.layers = [];
  }

  /** Chooses the cut that shows most of some values. @param {Float64Array[]} points @param {ArrayLike<number>} values */
  suit(points, values) {
    this.normal.selectedIndex = flattestAxis(points, values);
    this.averaged.checked = values.length <= FEW_POINTS;
  }

  /** Moves the cut to a point. @param {Float64Array[]} points @param {number} point */
  through(points, point) {
    this.points = points;
    this.layers = layersAlong(points[this.normal.selectedIndex]);
    this.slider.fit(
      this.layers.length,
      this.layers.findIndex(layer => layer.points.includes(point)),
    );
  }

  /** The two axes in the cut, the points behind each of its marks, and where it is in words. */
  current() {
    const normal = this.normal.selectedIndex;
    const axis = this.axes[normal];
    const shown = [0, 1, 2].filter(a => a !== normal);
    const { from, to, points } = this.layers[this.slider.value];
    const words = position(axis, from) + (to > from ? ` to ${amount(to, axis.name)}` : '');
    this.slider.output.textContent = words;
    const groups = overlapping(
      this.averaged.checked ? [...this.points[0].keys()] : points,
      shown.map(a => this.points[a]),
    );
    return { shown, groups, words: this.averaged.checked ? `mean along ${axis.name}` : words };
  }
}

export { Cut };
