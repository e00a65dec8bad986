// The records that the engine writes into a page, and what page.js gives every page.

interface Axis {
  name: string;
  kind: 'LINEAR' | 'DOWNWARD' | 'LOG' | 'DATE' | 'CATEGORY';
  range?: number[];
}

type Mark = 'LINE' | 'DASHED' | 'DOTS' | 'BAND';

interface Series {
  name: string;
  mark: Mark;
  color: string;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** Of a band, whose lower side is `y`. */
  upper?: ArrayLike<number>;
  /** Series of one group share an entry in the legend. */
  group?: string;
  width?: number;
  /** Of dots that stand out, in front of everything else. */
  front?: boolean;
}

interface Chart {
  x: Axis;
  y: Axis;
  series: Series[];
  zoom?: { start: number; end: number };
  /** Whether there is a zoom bar. Long curves have one by default. */
  slider?: boolean;
}

/** Points in ascending order, as `[axis][point]`; any point inputs follow the coordinates. */
interface Places {
  points: Float64Array[];
  /** Empty where a point has no name. */
  names: string[];
  triangles: Uint16Array | Uint32Array;
  /** Each output's table of modes at these points, if the model has one. */
  modes?: Basis[];
}

interface Basis {
  base: Float64Array;
  /** `[mode][point]`. */
  modes: Float32Array[];
}

/** One of the fields that a viewer shows side by side. */
interface Layer {
  title: string;
  /** All values. With one coordinate they are laid out as `[time][point]`. */
  values: ArrayLike<number>;
  /** The values at one time, by point. */
  frame(time: number): ArrayLike<number>;
  mark: Mark;
  color: string;
  /** The two components of a flow at one time, by point. */
  arrows?: (time: number) => ArrayLike<number>[];
  signed?: boolean;
  /** Whether it comes from observations, which may have outliers. */
  measured?: boolean;
  /** Whether it is the one to look at first. */
  main?: boolean;
}

interface View {
  times: Float64Array;
  places: Places;
  output: string;
  layers: Layer[];
  curves(point: number): Series[];
  differences(point: number): Series[];
  /** Whether the points differ from time to time, so that a curve follows the nearest. */
  scattered?: boolean;
  /** The share of the time that a curve shows at first. */
  readable: number;
}

// Field.java and Rankings.java. A number that is not finite is absent.

type CellValues = Float32Array | Float64Array;

interface Sheet {
  name: string;
  ticks: Float64Array[];
  index: (Uint16Array | Uint32Array)[];
  layers: (Record<'truth' | 'prediction' | 'error' | 'lower' | 'upper' | 'readings', CellValues> & {
    rmse?: number;
    largestError?: number;
    largestAt: Float64Array;
  })[];
  averaged: boolean;
  readable: number;
}

interface Ranked {
  name: string;
  point: Float64Array;
  rmse: number;
  count: number;
  sample: string;
}

interface Results {
  field: {
    subject: string;
    interval: string;
    axes: Axis[];
    outputs: string[];
    samples: Sheet[];
    sensors: { name: string; point: Float64Array }[];
    rankings: { rmse?: number; constant?: number; samples: Ranked[]; points: Ranked[] }[];
    note: string;
  };
  sample: number;
  /** Only in a training report. */
  document?: object;
}

// Program.java.

interface Span {
  first: number;
  count: number;
}

interface Routine {
  instructions: { operation: string; target: Span; left: Span; right: Span }[];
  result: Span;
}

interface Program {
  dt: number;
  intervals: { from: number; to: number }[];
  memory: Float64Array;
  arguments: Record<'origin' | 'state' | 'time' | 'means' | 'inputs' | 'point', Span>;
  step: Routine;
  decode: Routine;
}

/** The members' mean of each output, and of its square, as `[output][time][point]`. */
interface Moments {
  mean: Float64Array[];
  square: Float64Array[];
}

// Study.java.

interface Signal {
  times: Float64Array;
  values: Float64Array;
  hold: boolean;
}

interface Input {
  name: string;
  first: number;
  min: number;
  max: number;
  constant: boolean;
  hold: boolean;
  categories: string[];
}

interface Spread {
  ratio: number;
  squares: Signal;
  log: boolean;
  floored: boolean;
}

interface Run {
  name: string;
  origin: number;
  duration: number;
  places: number;
  signals: Signal[];
  start: Float64Array;
  observed: { times: Float64Array; values: Float32Array[] };
}

interface Relation {
  terms: ArrayLike<number>[];
  weights: Float64Array;
  low?: number;
  high: number;
  margin: number;
}

interface Combinations {
  centers: Float64Array;
  widths: Float64Array;
  relations: Relation[];
}

interface Study {
  title: string;
  verdict: string;
  good: boolean;
  sample: string;
  time: Axis;
  axes: Axis[];
  pointInputs: string[];
  inputs: Input[];
  outputs: { name: string; spread?: Spread }[];
  level: string;
  programs: Program[];
  covered: { signals: Float64Array[]; combinations: Combinations; states: Float64Array[]; duration?: number };
  longest: number;
  places: Places[];
  runs: Run[];
  notes: string[];
}

// page.js, and the part of ECharts that is used.

interface EChart {
  on(event: 'rendered', handler: () => void): void;
  on(
    event: 'datazoom',
    handler: (event: Required<Chart>['zoom'] & { batch?: Required<Chart>['zoom'][] }) => void,
  ): void;
  getZr(): { on(event: 'click', handler: (event: { offsetX: number; offsetY: number }) => void): void };
  getHeight(): number;
  resize(size: { width: number; height: number }): void;
  containPixel(part: 'grid', pixel: number[]): boolean;
  convertToPixel(axis: { xAxisIndex: number }, value: number): number;
  convertFromPixel(axis: { xAxisIndex: number }, pixel: number): number;
}

interface Panel {
  box: HTMLElement;
  chart: EChart;
}

declare const echarts: {
  init(element: HTMLElement, theme: null, size: { width: number; height: number }): EChart;
  connect(charts: EChart[]): void;
  color: { lerp(share: number, stops: string[]): string };
};
declare const figure: object;
declare const preface: { report?: object };
declare const units: Map<string, string>;
declare const palette: Record<'truth' | 'prediction' | 'error' | 'muted', string> &
  Record<'series' | 'values' | 'errors', string[]>;

declare function byId(id: string): HTMLElement;
declare function add<Tag extends keyof HTMLElementTagNameMap>(
  parent: Element,
  tag: Tag,
  properties?: Partial<HTMLElementTagNameMap[Tag]>,
): HTMLElementTagNameMap[Tag];
declare function say(id: string, text: string): void;
declare function digits(value: number, count?: number): string;
declare function digitsFor(value: number, width: number, least: number): number;
declare function onPrint(redraw: () => void): void;
declare function spell(axis: Axis, value: number): string;
declare function linear(name: string): Axis;
declare function unit(axis: Axis): number;
declare function addListing(
  parent: Element,
  listing: { title: string; heads: string[]; textColumns: number; rows: string[][] },
): void;
declare function addPanel(row: HTMLElement, title?: string): Panel;
declare function draw(panel: Panel, option: object): void;
declare function axisOption(axis: Axis, vertical: boolean): object;
declare function drawLines(panel: Panel, chart: Chart): boolean;
