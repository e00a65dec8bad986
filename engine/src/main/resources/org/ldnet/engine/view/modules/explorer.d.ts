// The rest of PageData.java, and the Explorer's own state.

interface Study {
  warnings: string[];
  runColumn: string;
  ranges: { name: string; min: number; max: number }[];
  restart?: { windows: Windows; start: Float64Array };
  datable: boolean;
  opening: { run: string; origin: number; duration: number; signals: Signal[] }[];
}

interface Windows {
  period?: 'DAY' | 'WEEK' | 'MONTH' | 'QUARTER' | 'YEAR';
  length: number;
  warmUp: number;
}

interface Input {
  binary: 'NO' | 'PERHAPS' | 'YES';
}

interface Run {
  warmUp: number;
}

/** A signal as JSON holds it. */
interface Knots {
  times: number[];
  values: number[];
}

/** What was done to an input: the run's signal, or `own` in its place, times a factor, plus a shift, plus a bend. */
interface Edit {
  own?: Knots;
  factor?: number;
  shift?: number;
  bend?: Knots;
}

/** A run by name, and all that was changed in it. It is replaced, never modified. */
interface Plan {
  run: string;
  origin?: number;
  /** With any warm-up. */
  duration?: number;
  edits: Edit[];
}

/** All that a link or a saved page keeps. */
interface State {
  output: string;
  current: Plan;
  pinned?: Plan;
}

/** A scenario as a table gives it. Each input is one signal, whose values number any categories. */
interface Draft {
  run: Run;
  origin: number;
  duration: number;
  columns: Signal[];
}

interface Window {
  /** For a host of the page: the scenario's table of inputs, as CSV. */
  ldnetScenario(): string;
}
