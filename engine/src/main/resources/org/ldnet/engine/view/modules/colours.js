// Values as colours.

const STEPS = 256;

/** @param {string[]} stops */
const ramp = stops => Array.from({ length: STEPS }, (_, i) => echarts.color.lerp(i / (STEPS - 1), stops));
const RAMPS = { values: ramp(palette.values), errors: ramp(palette.errors) };

/** The least and the greatest finite value; the wrong way round if there is none. @param {ArrayLike<number>[]} lists */
function extent(...lists) {
  let [low, high] = [Infinity, -Infinity];
  for (const values of lists) {
    for (let i = 0; i < values.length; i++) {
      if (values[i] < low && values[i] > -Infinity) low = values[i];
      if (values[i] > high && values[i] < Infinity) high = values[i];
    }
  }
  return [low, high];
}

/** As `extent`, but never empty. @param {ArrayLike<number>[]} lists */
function span(...lists) {
  const [low, high] = extent(...lists);
  if (low < high) return [low, high];
  const margin = Math.abs(low) || 1;
  return low > high ? [0, 1] : [low - margin, high + margin];
}

/** The extent of all but the outer hundredths, if those would take most of the colours. @param {ArrayLike<number>} values */
function bulk(values) {
  const sorted = Float64Array.from(values).filter(Number.isFinite).sort();
  const outer = Math.floor(sorted.length / 100);
  const [all, inner] = [0, outer].map(skip => [sorted[skip], sorted[sorted.length - 1 - skip]]);
  return inner[0] < inner[1] && 2 * (inner[1] - inner[0]) < all[1] - all[0] ? inner : all;
}

class Scale {
  /**
   * @param {Layer[]} layers @param {ArrayLike<number>[]} lists the values of each
   * @param {boolean} signed whether the colours part at zero
   */
  constructor(layers, lists, signed) {
    const [low, high] = span(...lists.map((values, i) => (layers[i].measured ? bulk(values) : values)));
    this.extent = extent(...lists);
    this.whole = span(this.extent);
    this.low = signed ? Math.min(low, -high) : low;
    this.high = signed ? Math.max(high, -low) : high;
    this.stops = signed ? palette.errors : palette.values;
    this.colours = signed ? RAMPS.errors : RAMPS.values;
  }

  /** @param {number} value */
  colour(value) {
    const step = Math.round(((value - this.low) / (this.high - this.low)) * (STEPS - 1));
    return this.colours[Math.max(0, Math.min(STEPS - 1, step))];
  }
}

/** A bar of a scale's colours, between its ends. */
class Legend {
  /** @param {HTMLElement} parent */
  constructor(parent) {
    const box = add(parent, 'div', { className: 'legend' });
    this.low = add(box, 'span');
    this.bar = add(box, 'i');
    this.high = add(box, 'span');
  }

  /** @param {Scale} scale @param {(value: number, digits: number) => string} write */
  show({ low, high, whole, stops }, write) {
    const count = digitsFor(Math.max(-low, high), high - low, 3);
    this.low.textContent = (whole[0] < low ? '\u2264 ' : '') + digits(low, count);
    this.high.textContent = (whole[1] > high ? '\u2265 ' : '') + write(high, count);
    this.bar.style.background = `linear-gradient(to right, ${stops.join()})`;
  }
}

export { Legend, Scale, extent, span };
