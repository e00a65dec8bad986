// Runs the routines of the engine's Program record, on many times or points at once.

/** How many times or points a machine works on at once. */
const LANES = 256;

/** @type {Record<string, (x: number, y: number) => number>} By the names in Operation.java. */
const FUNCTIONS = {
  SUBTRACT: (x, y) => x - y,
  DIVIDE: (x, y) => x / y,
  POW: Math.pow,
  REMAINDER: (x, y) => x % y,
  NEGATE: x => -x,
  ABS: Math.abs,
  SIGNUM: Math.sign,
  FLOOR: Math.floor,
  CEIL: Math.ceil,
  SQRT: Math.sqrt,
  CBRT: Math.cbrt,
  EXP: Math.exp,
  EXPM1: Math.expm1,
  LOG: Math.log,
  LOG2: Math.log2,
  LOG10: Math.log10,
  LOG1P: Math.log1p,
  SIN: Math.sin,
  COS: Math.cos,
  TAN: Math.tan,
  COT: x => 1 / Math.tan(x),
  SINH: Math.sinh,
  COSH: Math.cosh,
  ASIN: Math.asin,
  ACOS: Math.acos,
  ATAN: Math.atan,
};

/**
 * One place in a program's memory. Lane i has `values[i & mask]`, so a mask of 0 gives all lanes one value.
 * @typedef {{ values: Float64Array, mask: number, changes: boolean }} Cell
 * @typedef {(lanes: number) => void} Step
 */

/** @param {Span} span */
const placesOf = ({ first, count }) => Array.from({ length: count }, (_, i) => first + i);

/** @param {boolean} varies from lane to lane @param {boolean} changes from run to run @returns {Cell} */
const newCell = (varies, changes) => ({ values: new Float64Array(varies ? LANES : 1), mask: varies ? -1 : 0, changes });

/**
 * The common operations have loops of their own, since a call in the loop would take most of the time.
 * @param {string} operation @param {Cell} target @param {Cell[]} operands @returns {Step}
 */
function entryStep(operation, { values: out, mask }, [{ values: x, mask: xMask }, { values: y, mask: yMask }]) {
  switch (operation) {
    case 'ADD':
      return lanes => {
        for (let i = (lanes - 1) & mask; i >= 0; i--) out[i] = x[i & xMask] + y[i & yMask];
      };
    case 'MULTIPLY':
      return lanes => {
        for (let i = (lanes - 1) & mask; i >= 0; i--) out[i] = x[i & xMask] * y[i & yMask];
      };
    case 'TANH':
      return lanes => {
        for (let i = (lanes - 1) & mask; i >= 0; i--) out[i] = Math.tanh(x[i]);
      };
  }
  const apply = FUNCTIONS[operation];
  return lanes => {
    for (let i = (lanes - 1) & mask; i >= 0; i--) out[i] = apply(x[i & xMask], y[i & yMask]);
  };
}

/** @param {Float64Array} row of a constant matrix @param {Cell} target @param {Cell[]} vector @returns {Step} */
function productStep(row, { values: out, mask }, vector) {
  return lanes => {
    let shared = 0;
    for (let j = 0; j < row.length; j++) if (!vector[j].mask) shared += row[j] * vector[j].values[0];
    out[0] = shared;
    if (!mask) return;
    out.fill(shared, 0, lanes);
    for (let j = 0; j < row.length; j++) {
      const weight = row[j];
      const x = vector[j].values;
      if (vector[j].mask) for (let i = 0; i < lanes; i++) out[i] += weight * x[i];
    }
  };
}

/** One routine, ready to run. Write the lanes' arguments and `prepare`; then write the changing ones and `run`, often. */
class Machine {
  /**
   * @param {Float64Array} memory @param {Routine} routine
   * @param {Span[]} varying the arguments that differ from lane to lane
   * @param {Span[]} changing the arguments that all lanes share
   */
  constructor(memory, routine, varying, changing) {
    /** @type {Map<number, Cell>} */
    const cells = new Map();
    /** @param {Span[]} spans @param {boolean} varies */
    const reserve = (spans, varies) =>
      spans.flatMap(placesOf).map(place => {
        const cell = newCell(varies, !varies);
        cells.set(place, cell);
        return cell.values;
      });
    /** @param {number} place @returns {Cell} */
    const read = place => cells.get(place) ?? { values: memory.slice(place, place + 1), mask: 0, changes: false };
    this.varying = reserve(varying, true);
    this.changing = reserve(changing, false);
    /** @type {Step[]} */
    this.once = [];
    /** @type {Step[]} */
    this.always = [];
    for (const { operation, target, left, right } of routine.instructions) {
      const vector = operation === 'MATRIX_PRODUCT' && placesOf(right).map(read);
      placesOf(target).forEach((place, i) => {
        const operands = vector || [left, right].map(({ first, count }) => read(count === 1 ? first : first + i));
        if (operation === 'COPY') {
          cells.set(place, operands[0]);
          return;
        }
        const cell = newCell(
          operands.some(one => one.mask),
          operands.some(one => one.changes),
        );
        cells.set(place, cell);
        const row = left.first + i * right.count;
        (cell.changes ? this.always : this.once).push(
          vector
            ? productStep(memory.subarray(row, row + right.count), cell, vector)
            : entryStep(operation, cell, operands),
        );
      });
    }
    this.result = placesOf(routine.result).map(read);
  }

  /** @param {number} lanes */
  prepare(lanes) {
    for (const step of this.once) step(lanes);
  }

  /** @param {number} lanes */
  run(lanes) {
    for (const step of this.always) step(lanes);
  }
}

export { LANES, Machine };
