// The page of latent trajectories: one sample's states over time, and every sample in the plane of two states.
const { axes, outputs: states, samples, note } = figure.field;
say('title', 'Latent trajectories');
document.title = 'Latent trajectories';
say('note', note);
const samplePicker = picker(
  'sample',
  'Sample',
  samples.map(one => one.name),
  figure.sample,
  show,
);
const planar = states.length > 1;
const acrossPicker = picker('across', 'Across', states, 0, show);
const upPicker = picker('up', 'Up', states, planar ? 1 : 0, show);
const row = addRow();
const overTime = addPanel(row, 'Over time');
const plane = planar && addPanel(row, 'In the latent plane');

function show() {
  const sheet = samples[samplePicker.selectedIndex];
  const times = Array.from(sheet.index[0], tick => sheet.ticks[0][tick]);
  drawLines(overTime, {
    x: axes[0],
    y: linear('latent state'),
    series: states.map((name, s) => ({
      name,
      mark: s < palette.series.length ? 'LINE' : 'DASHED',
      color: palette.series[s % palette.series.length],
      x: times,
      y: sheet.layers[s].prediction,
    })),
  });
  if (!planar) return;
  const [across, up] = [acrossPicker.selectedIndex, upPicker.selectedIndex];
  const path = one => ({ x: one.layers[across].prediction, y: one.layers[up].prediction });
  const others = samples.filter(one => one !== sheet);
  const { x, y } = path(sheet);
  const series = [
    ...others.map(one => ({ name: 'other samples', mark: 'LINE', color: palette.muted, silent: true, ...path(one) })),
    { name: 'this sample', mark: 'LINE', color: palette.series[0], x, y },
    { name: 'start', mark: 'DOTS', color: palette.truth, x: [x[0]], y: [y[0]] },
  ];
  drawLines(plane, { x: linear(states[across]), y: linear(states[up]), series, slider: false }, 'item');
}

show();
