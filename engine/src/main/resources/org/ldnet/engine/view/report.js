// The page of a learning curve or of a search: the first chart across the page, the others below it.
say('title', figure.title);
say('summary', figure.summary);
const rows = figure.charts.slice(0, 2).map((chart, i) => addRow(i ? 'small' : ''));
const panels = figure.charts.map((chart, i) => addPanel(rows[Math.min(i, 1)], chart.title));
figure.charts.forEach((chart, i) => drawLines(panels[i], chart, panels.length > 1 ? 'item' : 'axis'));
