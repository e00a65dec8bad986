// The form for a file and the roles of its columns. Each step goes to the node, which then shows the page anew.
import { findHost } from './host.js';

/**
 * The engine's UploadForm.Form.
 * @typedef {object} Form
 * @property {string} title
 * @property {number} maxMegabytes
 * @property {string} [file]
 * @property {{sheet?: string, dateOrder?: string, decimal?: string}} options
 * @property {{column: string, role: string, values: string[]}[]} columns
 * @property {string[]} notes
 * @property {string} [problem]
 * @property {string} [status]
 */

const ROLES = {
  UNUSED: 'Not used',
  SAMPLE: 'Sample: which run',
  TIME: 'Time: when',
  COORDINATE: 'Coordinate: where',
  INPUT: 'Input: what drives it',
  OUTPUT: 'Output: what to predict',
};

const form = /** @type {Form} */ (figure);
const fields = /** @type {HTMLFieldSetElement} */ (byId('form'));

/** @param {string} id */
const field = id => /** @type {HTMLInputElement} */ (byId(id));

/** @param {string} [problem] */
function complain(problem) {
  say('problem', problem ?? '');
  byId('problem').hidden = !problem;
}

/** @param {Form['columns'][number]} row */
function addColumn({ column, role, values }) {
  const label = add(byId('columns'), 'label');
  add(label, 'b', { textContent: column });
  add(label, 'small', { textContent: values.join(' · ') || 'empty' });
  const select = add(label, 'select', { ariaLabel: `Role of ${column}` });
  Object.entries(ROLES).forEach(([value, textContent]) => add(select, 'option', { value, textContent }));
  select.value = role;
  return { column, select };
}

/** @type {(file: File) => Promise<string>} */
const base64 = file =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(',')[1] ?? '');
    reader.onerror = () => reject(new Error(`${file.name} cannot be read. Close it in other programs.`));
    reader.readAsDataURL(file);
  });

/** @param {File} file */
async function fileChange(file) {
  if (file.size > form.maxMegabytes * 2 ** 20) {
    const advice = 'Leave out rows or columns, or compress it with gzip.';
    throw new Error(`${file.name} is larger than ${form.maxMegabytes} MB. ${advice}`);
  }
  return { file: { name: file.name, base64: await base64(file) } };
}

const lists = form.columns.map(addColumn);

async function rolesChange() {
  const [sheet, dateOrder, decimal] = ['sheet', 'date-order', 'decimal'].map(id => field(id).value.trim() || undefined);
  const roles = lists.map(({ column, select }) => ({ column, role: select.value }));
  return { options: { sheet, dateOrder, decimal }, roles, train: true };
}

document.title = form.title;
say('title', form.title);
say('name', form.file ?? '');
say(
  'help',
  lists.length
    ? 'Check what each column is, then train. With no time, each sample is one steady state.'
    : `A CSV file or an Excel workbook of up to ${form.maxMegabytes} MB, with a row for each time and place. ` +
        'It is saved with the workflow.',
);
complain(form.problem);
form.notes.forEach(textContent => add(byId('notes'), 'li', { textContent }));
field('sheet').value = form.options.sheet ?? '';
field('date-order').value = form.options.dateOrder ?? '';
field('decimal').value = form.options.decimal ?? '';
byId('options').hidden = byId('train').hidden = form.file === undefined;
byId('options').toggleAttribute('open', /Sheet|Date order|Decimal mark/.test(form.problem ?? ''));
say('train', lists.length ? 'Train' : 'Read again');
say('status', form.status ?? '');
byId('columns').onchange = byId('options').onchange = () => say('status', '');

findHost().then(host => {
  /** @type {(change: Promise<object>, doing: string) => Promise<void>} */
  const send = async (change, doing) => {
    fields.disabled = true;
    complain();
    say('status', doing);
    try {
      await host.apply(await change);
    } catch (error) {
      complain(/** @type {Error} */ (error).message);
      say('status', '');
    }
    fields.disabled = false;
  };
  byId('choose').onclick = () => field('file').click();
  field('file').onchange = async () => {
    const file = field('file').files?.[0];
    if (file) await send(fileChange(file), 'Reading the file.');
    // Otherwise the same file could not be chosen again once it is mended.
    field('file').value = '';
  };
  byId('train').onclick = () => send(rolesChange(), lists.length ? 'Training. This may take minutes.' : '');
  fields.disabled = false;
});
