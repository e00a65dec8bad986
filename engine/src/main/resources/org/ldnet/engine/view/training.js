// The training report: words, tables and the learning curve around the view that results.js draws.
const report = figure.document;

function fillSection(id, { title, text, listings }) {
  add(byId(id), 'h2', { textContent: title });
  add(byId(id), 'p', { textContent: text });
  const box = add(byId(id), 'div', { className: 'listings' });
  listings.forEach(listing => addListing(box, listing));
}

document.title = report.title;
say('heading', report.title);
say('lead', report.lead);
say('shown', `on ${report.shown}`);
if (report.verdict) {
  fillSection('verdict', report.verdict);
  byId('verdict').hidden = false;
  byId('verdict').dataset.title = report.verdict.title;
}
for (const id of ['leaderboard', 'inputs'].filter(id => report[id])) {
  fillSection(id, report[id]);
  byId(id).hidden = false;
}
for (const figures of report.headlines) {
  const row = add(byId('headlines'), 'div', { className: 'figures' });
  for (const { value, label } of figures) {
    const tile = add(row, 'div');
    add(tile, 'strong', { textContent: value });
    add(tile, 'span', { textContent: label });
  }
}
report.warnings.forEach(textContent => add(byId('warnings'), 'li', { textContent }));
['errors', 'data', 'settings'].forEach(id => fillSection(id, report[id]));
fillSection('curve', { title: report.curve.title, text: report.curve.summary, listings: [] });
report.curve.charts.forEach(chart => drawLines(addPanel(byId('curve')), chart));
