// What the Explorer does only in KNIME: it hands its scenario to the workflow, and its picture to a report.
import { findHost } from './host.js';
import { photograph } from './photograph.js';

const explorer = /** @type {{ldnetScenario: () => string}} */ (/** @type {unknown} */ (window));
const current = () => ({ scenario: explorer.ldnetScenario() });

/** @param {import('./host.js').Host} host */
function addApply(host) {
  const button = add(byId('actions'), 'button', {
    id: 'apply',
    textContent: 'Apply',
    title: 'Keep this scenario in the workflow, and give it to the nodes that follow',
  });
  const status = add(byId('actions'), 'span', { role: 'status' });
  button.onclick = async () => {
    button.disabled = true;
    status.textContent = await host.apply(current()).then(
      () => '',
      (/** @type {Error} */ error) => error.message,
    );
    button.disabled = false;
  };
  document.addEventListener('ldnet-scenario', () => host.publish(current()));
}

/** A report waits for each view, so it gets words if there can be no picture. */
async function reportContent() {
  ['actions', 'pin', 'unpin', 'reset'].forEach(id => (byId(id).hidden = true));
  try {
    return `<img alt="The scenario" style="width:100%" src="${await photograph()}">`;
  } catch {
    return '<p>The scenario could not be drawn.</p>';
  }
}

findHost().then(async host => (host.report ? host.report(await reportContent()) : addApply(host)));
