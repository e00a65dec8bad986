// The Model Explorer: the inputs' controls beside the field, the curves and the peak that follow from them.
// All of them show one state. Controls change it as they are used, and it is simulated before the next drawing.
import { savePage, saveTable } from './download.js';
import { InputPanel, forgetValues } from './inputs.js';
import { noteRange, unitOf } from './labels.js';
import { viewOf } from './layers.js';
import { framed, linkTo, recall, remember, stateIn, tokenOf } from './link.js';
import {
  Misfit,
  changesOf,
  columnOf,
  draftOf,
  lengthInWords,
  lengthUnit,
  planOf,
  runNamed,
  unchanged,
} from './plan.js';
import { Grid, Scenario, networksOf } from './scenario.js';
import { inputsText, predictionsText, quoted, readInputs } from './table.js';
import { showCoverage, showExtremes, showValues } from './tiles.js';
import { Viewer } from './viewer.js';
import { addSelect, offer } from './widgets.js';

/** In milliseconds: how long after the last change a host is told. */
const PAUSE = 300;
/** Mail programs may cut a longer link. */
const LONG_LINK = 2000;
const MOST_BYTES = 50e6;

const study = /** @type {Study} */ (figure);
const { time, axes, outputs, runs } = study;
const networks = networksOf(study);
const outputNames = outputs.map(output => output.name);

[...study.inputs, ...study.ranges].forEach(({ name, min, max }) => noteRange(name, min, max));

const runList = addSelect(byId('choices'), 'run', 'Start from', () => changeRun());
const outputList = addSelect(byId('choices'), 'output', 'Output', () =>
  change({ output: outputNames[outputList.selectedIndex] }),
);
const durationLabel = add(byId('choices'), 'label', { hidden: !time.name });
durationLabel.append(`Duration${time.kind === 'DATE' ? ' [days]' : unitOf(time.name) && ` [${unitOf(time.name)}]`}`);
const durationBox = add(durationLabel, 'input', { id: 'duration', type: 'number', step: 'any', min: '0' });
const dateLabel = add(byId('choices'), 'label', { hidden: !study.datable, textContent: 'Start [UTC]' });
const dateBox = add(dateLabel, 'input', { id: 'date', type: 'datetime-local', step: 'any', max: '9999-12-31T23:59' });
const linkBox = /** @type {HTMLInputElement} */ (byId('link'));
const fileBox = /** @type {HTMLInputElement} */ (byId('file'));
const panel = new InputPanel(byId('inputs'), study, (input, edit) =>
  changePlan({ edits: state.current.edits.map((old, i) => (i === input ? edit : old)) }),
);
offer(
  runList,
  runs.map(run => run.name),
);
offer(outputList, outputNames);

const embedded = document.documentElement.dataset.scenario;
let state = givenState();
const opening = embedded ?? tokenOf(study, state);
/** @type {WeakMap<Plan, Scenario>} */
const simulated = new WeakMap();
/** @type {Grid | undefined} */
let lastGrid;
/** @type {Viewer | undefined} */
let viewer;
let waiting = false;
let remembered = true;
let pause = 0;

/** What the engine wrote into the page. @returns {State} */
function givenState() {
  const [current = unchanged(study, runs[0]), pinned] = study.opening.map(({ run, origin, duration, signals }) => {
    const columns = study.inputs.map(input => columnOf(input, signals));
    return planOf(study, { run: runNamed(study, run) ?? runs[0], origin, duration, columns });
  });
  return { output: outputNames[0], current, pinned };
}

const plans = () => (state.pinned ? [state.current, state.pinned] : [state.current]);
const currentRun = () => runNamed(study, state.current.run) ?? runs[0];

/** @param {Plan} plan */
function scenarioOf(plan) {
  const known = simulated.get(plan);
  if (known) return known;
  const draft = draftOf(study, plan);
  // The viewer keeps its zoom while the grid stays.
  if (lastGrid?.run !== draft.run || lastGrid.origin !== draft.origin || lastGrid.duration !== draft.duration) {
    lastGrid = new Grid(study, draft);
  }
  const scenario = new Scenario(study, networks, lastGrid, draft.columns);
  simulated.set(plan, scenario);
  return scenario;
}

/** @param {Partial<State>} part */
function change(part) {
  state = { ...state, ...part };
  remembered = false;
  tell('');
  if (!waiting) requestAnimationFrame(redraw);
  waiting = true;
  if (!('current' in part || 'pinned' in part)) return;
  clearTimeout(pause);
  pause = setTimeout(() => {
    keep();
    document.dispatchEvent(new Event('ldnet-scenario'));
  }, PAUSE);
}

/** @param {Partial<Plan>} part */
function changePlan(part) {
  change({ current: { ...state.current, ...part } });
}

/** A change that does not come from the controls. @param {Partial<State>} part */
function replace(part) {
  change(part);
  loadControls();
}

function keep() {
  if (!remembered) remember(opening, tokenOf(study, state));
  remembered = true;
}

/** @param {string} text */
function tell(text) {
  byId('message').hidden = !text;
  linkBox.hidden = true;
  say('told', text);
}

/** Leaves all as it is if something does not suit the page. @param {string} failure @param {() => void} action */
function attempt(failure, action) {
  try {
    action();
  } catch (error) {
    if (!(error instanceof Misfit)) throw error;
    tell(`${failure} ${error.message}`);
  }
}

/** @param {string | undefined} token @param {(state: State) => void} use */
function follow(token, use) {
  if (token !== undefined) attempt('The link\u2019s scenario was not opened.', () => use(stateIn(study, token)));
}

function loadControls() {
  runList.selectedIndex = runs.indexOf(currentRun());
  outputList.selectedIndex = Math.max(0, outputNames.indexOf(state.output));
  panel.load(currentRun(), state.current.edits);
  showClock();
}

/** Both boxes leave the warm-up out. */
function showClock() {
  const { from, origin, duration } = scenarioOf(state.current).grid;
  durationBox.value = digits((duration - from) / lengthUnit(time), 6);
  if (study.datable) dateBox.valueAsNumber = Math.round(1000 * (origin + from));
}

/** Keeps the edits, and says so. */
function changeRun() {
  const [before, run] = [scenarioOf(state.current).grid, runs[runList.selectedIndex]];
  const { origin, duration } = state.current;
  const longer = run.warmUp - before.from;
  const current = {
    ...state.current,
    run: run.name,
    origin: origin === undefined ? origin : origin - longer,
    duration: duration === undefined ? duration : Math.min(study.longest, duration + longer),
  };
  replace({ current });
  const kept = changesOf(study, current, run.warmUp);
  if (kept.length) tell(`Your changes are kept: ${kept.join(', ')}. Undo them to see the run as it was.`);
}

/** @param {Plan} plan */
function inWords(plan) {
  const changes = changesOf(study, plan, scenarioOf(plan).grid.from);
  return `${plan.run ? `run ${plan.run}` : 'the first inputs'}, ${changes.join(', ') || 'unchanged'}.`;
}

function redraw() {
  waiting = false;
  const pinned = state.pinned && scenarioOf(state.pinned);
  const current = scenarioOf(state.current);
  const output = outputList.selectedIndex;
  const { from } = current.grid;
  panel.show(current.columns, current.grid);
  if (time.name || axes.length) {
    const edited = changesOf(study, { run: '', edits: state.current.edits }, from).length > 0;
    const view = viewOf(study, output, current, pinned, edited);
    if (viewer) viewer.show(view);
    else viewer = new Viewer(byId('charts'), time, axes, view);
  } else if (outputs.length > 1) {
    showValues(study, current, pinned);
  }
  showExtremes(study, output, current, pinned, (point, at) => viewer?.choose(point, viewer.frameNear(at)));
  showCoverage(current, pinned);
  const outside = [...current.inputsOutside(), ...current.apart];
  panel.cards.forEach((card, i) => card.classList.toggle('outside', outside.includes(study.inputs[i])));
  say('shown', `Shown: ${inWords(state.current)}`);
  say('held', state.pinned ? `Pinned: ${inWords(state.pinned)}` : '');
  byId('unpin').hidden = !pinned;
  const warmUp = `The model first runs through a warm-up of ${lengthInWords(time, from)}, which is grey in the inputs and not drawn.`;
  say('note', [...(from ? [warmUp] : []), ...study.notes].join(' '));
}

function copyLink() {
  const link = linkTo(tokenOf(study, state));
  if (!link) return tell('This scenario is too long for a link. Save the page, and send that.');
  const doubts = [
    location.protocol === 'file:' && 'It works only where this file has the same path.',
    link.length > LONG_LINK && 'It is so long that a mail program may cut it.',
  ].filter(text => text);
  tell(
    ['This link opens the scenario.', ...doubts, ...(doubts.length ? ['A saved page works anywhere.'] : [])].join(' '),
  );
  Object.assign(linkBox, { hidden: false, value: link }).select();
  // Without leave to copy, the link stays selected in its box.
  navigator.clipboard?.writeText(link).catch(() => {});
}

/** A table without a pin leaves the page's. @param {File} file */
async function openInputs(file) {
  const text = file.size > MOST_BYTES ? undefined : await file.text().catch(() => undefined);
  attempt(`${quoted(file.name)} was not opened.`, () => {
    if (text === undefined) throw new Misfit(`It cannot be read, or is larger than ${MOST_BYTES / 1e6} MB.`);
    const words = new Set([`Opened ${quoted(file.name)}.`]);
    const drafts = readInputs(study, text, currentRun(), warning => words.add(warning));
    const [current, pinned = state.pinned] = drafts.map(draft => planOf(study, draft));
    replace({ current, pinned });
    keep();
    tell([...words].join(' '));
  });
}

durationBox.oninput = () => {
  const [typed, run] = [durationBox.valueAsNumber * lengthUnit(time), currentRun()];
  const duration = Math.min(run.warmUp + typed, study.longest);
  if (typed > 0) changePlan({ duration: duration === run.duration ? undefined : duration });
};
dateBox.oninput = () => {
  const origin = dateBox.valueAsNumber / 1000 - scenarioOf(state.current).grid.from;
  // A date that is half typed has no value yet.
  if (!Number.isNaN(origin)) changePlan({ origin: origin === currentRun().origin ? undefined : origin });
};
durationBox.onchange = dateBox.onblur = showClock;
byId('reset').onclick = () => replace({ current: unchanged(study, currentRun()) });
byId('pin').onclick = () => change({ pinned: state.current });
byId('unpin').onclick = () => change({ pinned: undefined });
window.ldnetScenario = () =>
  inputsText(
    study,
    plans().map(plan => draftOf(study, plan)),
  );
byId('save-inputs').onclick = () => saveTable('inputs.csv', [window.ldnetScenario()]);
byId('save-predictions').onclick = () =>
  attempt('Nothing was downloaded.', () =>
    saveTable('predictions.csv', predictionsText(study, plans().map(scenarioOf))),
  );
byId('save-page').onclick = () => savePage(tokenOf(study, state));
byId('copy-link').onclick = copyLink;
byId('dismiss').onclick = () => tell('');
byId('open-inputs').onclick = () => fileBox.click();
fileBox.onchange = async () => {
  if (fileBox.files?.length) await openInputs(fileBox.files[0]);
  fileBox.value = '';
};
// Browsers limit how often the history is written, so that waits for the end of a gesture.
['change', 'click', 'keyup', 'pointerup'].forEach(type => addEventListener(type, keep));
addEventListener('popstate', () => follow(recall(opening) ?? opening, replace));

byId('copy-link').hidden = framed;
byId('save-inputs').hidden = byId('open-inputs').hidden = !study.inputs.length;
document.title = study.title;
say('title', study.title);
say('summary', study.verdict);
byId('summary').classList.toggle('outside', !study.good);
study.warnings.forEach(textContent => add(byId('warnings'), 'li', { textContent }));
byId('warnings').hidden = !study.warnings.length;
[embedded, recall(opening)].forEach(token => follow(token, found => (state = found)));
loadControls();
redraw();
byId('hint').hidden = !document.querySelector('.knot');
forgetValues(document.body);
