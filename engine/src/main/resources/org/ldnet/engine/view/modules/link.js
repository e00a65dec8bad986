// The page's state as a token, which its address, its entry in the history and a saved copy keep.
import { Misfit, runNamed } from './plan.js';
import { quoted } from './table.js';

const PREFIX = '#scenario=';
/** A longer token stays out of the address, which browsers limit. */
const LONGEST_TOKEN = 500_000;
/** In seconds, the years 1 and 9999. */
const DATES = [-62_135_596_800, 253_402_300_799];

/** A frame's address is its host's business. */
const framed = window !== window.top;

/** @param {Study} study */
const columnsOf = ({ inputs }) => inputs.map(({ name, categories }) => [name, ...categories]);

/** Tells runs of one name apart. @param {Run} run */
function checksum({ signals, origin }) {
  const sum = signals.reduce(
    (all, { times, values }) => values.reduce((own, value, i) => own + value * (1 + times[i]), 1.5 * all),
    origin,
  );
  return sum.toPrecision(12);
}

/** Of letters, digits, `-` and `_`. @param {Study} study @param {State} state */
function tokenOf(study, { output, current, pinned }) {
  const plans = (pinned ? [current, pinned] : [current]).map(plan => ({
    ...plan,
    check: checksum(runNamed(study, plan.run) ?? study.runs[0]),
  }));
  const bytes = new TextEncoder().encode(JSON.stringify({ inputs: columnsOf(study), output, plans }));
  return btoa(Array.from(bytes, byte => String.fromCharCode(byte)).join(''))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
}

/** @param {Knots} knots */
const areKnots = ({ times, values }) =>
  times.length > 0 &&
  times.length === values.length &&
  times.every(
    (time, i) => Number.isFinite(time) && Number.isFinite(values[i]) && (i ? time > times[i - 1] : time >= 0),
  );

/** @param {Input} input @param {Edit} edit */
function isEdit({ categories }, { own, bend, factor = 1, shift = 0 }) {
  const sound =
    [own, bend].every(knots => knots === undefined || areKnots(knots)) && [factor, shift].every(Number.isFinite);
  if (!sound || !categories.length) return sound;
  return !bend && factor === 1 && shift === 0 && (own?.values ?? []).every(code => code in categories);
}

/** @param {Study} study @param {Plan & { check: string }} given @returns {Plan} */
function checked(study, { check, ...plan }) {
  const run = runNamed(study, plan.run);
  if (!run) throw new Misfit(`It starts from the run ${quoted(plan.run)}, which this page lacks.`);
  if (check !== checksum(run)) throw new Misfit('It was made on a page whose run has other inputs.');
  const { origin = run.origin, duration = run.duration, edits } = plan;
  if (duration > study.longest * (1 + 1e-9)) throw new Misfit('It lasts longer than this page runs.');
  const dated = study.time.kind !== 'DATE' || (origin >= DATES[0] && origin <= DATES[1]);
  const timed = dated && [origin, duration].every(Number.isFinite) && duration >= 0;
  if (!timed || edits.length !== study.inputs.length || !edits.every((edit, i) => isEdit(study.inputs[i], edit))) {
    throw new TypeError('not a plan');
  }
  return plan;
}

/** @param {Study} study @param {string} token @returns {State} */
function stateIn(study, token) {
  try {
    const bytes = Uint8Array.from(atob(token.replaceAll('-', '+').replaceAll('_', '/')), byte => byte.charCodeAt(0));
    /** @type {{ inputs: string[][], output: string, plans: (Plan & { check: string })[] }} */
    const { inputs, output, plans } = JSON.parse(new TextDecoder().decode(bytes));
    if (JSON.stringify(inputs) !== JSON.stringify(columnsOf(study))) {
      throw new Misfit(
        `It is for a model with other inputs or categories: ${quoted(inputs.map(([name]) => name).join(', '))}.`,
      );
    }
    return { output, current: checked(study, plans[0]), pinned: plans[1] && checked(study, plans[1]) };
  } catch (error) {
    throw error instanceof Misfit
      ? error
      : new Misfit('It is cut short or damaged. Ask for it again, or for a saved page.');
  }
}

/** The page's address with a token; empty if that is too long. @param {string} token */
const linkTo = token => (token.length > LONGEST_TOKEN ? '' : location.href.split('#')[0] + PREFIX + token);

/**
 * The token of this entry in the history, or else of the address.
 * @param {string} opening the token that the page itself holds, since a host may load another page into the same entry
 * @returns {string | undefined}
 */
function recall(opening) {
  if (history.state?.opening === opening) return history.state.token;
  return !framed && location.hash.startsWith(PREFIX) ? location.hash.slice(PREFIX.length) : undefined;
}

/** @param {string} opening @param {string} token */
function remember(opening, token) {
  try {
    history.replaceState({ opening, token }, '', framed ? undefined : linkTo(token) || location.href.split('#')[0]);
  } catch {
    // A sandbox may forbid it. The scenario can still be saved.
  }
}

export { framed, linkTo, recall, remember, stateIn, tokenOf };
