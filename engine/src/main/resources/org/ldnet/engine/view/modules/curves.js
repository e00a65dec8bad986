// A line chart that keeps its zoom when it is drawn again, with a cursor that moves without drawing it again.

class CurveChart {
  /** @param {HTMLElement} row @param {string} id @param {(x: number) => void} clicked */
  constructor(row, id, clicked) {
    this.panel = addPanel(row, ' ');
    const { box, chart } = this.panel;
    box.id = id;
    this.cursor = add(/** @type {HTMLElement} */ (box.lastElementChild), 'div', { className: 'cursor', hidden: true });
    this.at = NaN;
    this.scale = 1;
    /** In percent of the axis. */
    this.zoom = { start: 0, end: 100 };
    chart.on('datazoom', event => {
      const { start, end } = event.batch?.[0] ?? event;
      this.zoom = { start, end };
    });
    chart.on('rendered', () => this.point(this.at));
    chart.getZr().on('click', ({ offsetX, offsetY }) => {
      if (!chart.containPixel('grid', [offsetX, offsetY])) return;
      clicked(chart.convertFromPixel({ xAxisIndex: 0 }, offsetX) / this.scale);
    });
  }

  /** @param {string} title @param {Chart} chart */
  show(title, chart) {
    const { box } = this.panel;
    box.hidden = !chart.series.length;
    if (box.hidden) return;
    /** @type {HTMLElement} */ (box.firstElementChild).textContent = title;
    this.scale = unit(chart.x);
    const hasSlider = drawLines(this.panel, { ...chart, zoom: this.zoom });
    this.cursor.style.marginBottom = hasSlider ? '26px' : '';
  }

  /** Moves the cursor. @param {number} at */
  point(at) {
    this.at = at;
    const { box, chart } = this.panel;
    const x = Number.isNaN(at) || box.hidden ? NaN : chart.convertToPixel({ xAxisIndex: 0 }, at * this.scale);
    this.cursor.hidden = !(x >= 0 && chart.containPixel('grid', [x, chart.getHeight() / 2]));
    this.cursor.style.left = `${x}px`;
  }
}

export { CurveChart };
