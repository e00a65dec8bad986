// Small controls that the pages share.

/** A list with a label. @param {HTMLElement} parent @param {string} id @param {string} title @param {() => void} changed */
function addSelect(parent, id, title, changed) {
  return add(add(parent, 'label', { textContent: title }), 'select', { id, onchange: changed });
}

/** Fills a list, and hides it unless there is a choice. @param {HTMLSelectElement} select @param {string[]} names */
function offer(select, names, chosen = Math.max(0, select.selectedIndex)) {
  if (names.length !== select.length || names.some((name, i) => select.options[i].textContent !== name)) {
    select.replaceChildren(...names.map(name => new Option(name)));
  }
  select.selectedIndex = Math.min(chosen, names.length - 1);
  /** @type {HTMLElement} */ (select.parentElement).hidden = names.length < 2;
}

/** A slider with a label and a readout. */
class Slider {
  /** @param {HTMLElement} parent @param {string} id @param {string} title @param {() => void} moved */
  constructor(parent, id, title, moved) {
    this.label = add(parent, 'label', { className: 'slider', textContent: title });
    this.input = add(this.label, 'input', { id, type: 'range', min: '0', max: '0', oninput: moved });
    this.output = add(this.label, 'output');
  }

  get value() {
    return this.input.valueAsNumber;
  }

  /** Lets it choose among some items. @param {number} count @param {number} chosen */
  fit(count, chosen) {
    this.input.max = String(count - 1);
    this.input.valueAsNumber = chosen;
    this.label.hidden = count < 2;
  }
}

/** A button that runs a slider round and round, in about eight seconds a round. @param {Slider} slider */
function addPlayer({ label, input }) {
  const FRAMES = 100;
  const button = add(label, 'button', { id: 'play', textContent: 'Play' });
  label.before(button);
  let timer = 0;
  const stop = () => {
    clearTimeout(timer);
    timer = 0;
    button.textContent = 'Play';
  };
  const advance = () => {
    const [last, now] = [Number(input.max), input.valueAsNumber];
    input.valueAsNumber = now < last ? now + Math.ceil(last / FRAMES) : 0;
    input.dispatchEvent(new Event('input'));
    button.textContent = 'Pause';
    timer = setTimeout(advance, Math.min(500, 8000 / Math.min(last + 1, FRAMES)));
  };
  button.onclick = () => (timer ? stop() : advance());
  input.addEventListener('input', stop);
}

/** Sizes a canvas, which clears it, and gives a pen that counts in CSS pixels. @param {HTMLCanvasElement} canvas */
function clearCanvas(canvas) {
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  pen.scale(devicePixelRatio, devicePixelRatio);
  return pen;
}

/** @param {CanvasRenderingContext2D} pen @param {number} x @param {number} y @param {number} radius */
function circle(pen, x, y, radius) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
}

/** Marks the chosen point, on any colour. @param {CanvasRenderingContext2D} pen @param {number} x @param {number} y */
function drawRing(pen, x, y) {
  circle(pen, x, y, 7);
  Object.assign(pen, { strokeStyle: '#fff', lineWidth: 4 }).stroke();
  Object.assign(pen, { strokeStyle: '#000', lineWidth: 1.5 }).stroke();
}

/**
 * Describes the item under the pointer, and picks it at a click that is no drag.
 * @param {HTMLElement} area @param {(x: number, y: number) => number} find gives -1 for none
 * @param {(item: number) => string[]} describe @param {(item: number) => void} pick
 */
function makePointable(area, find, describe, pick) {
  const tip = add(area, 'div', { className: 'tip', hidden: true });
  let pressed = [NaN, NaN];
  /** @param {PointerEvent} event */
  const where = ({ clientX, clientY }) => {
    const { left, top } = area.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  area.addEventListener('pointermove', event => {
    const [x, y] = where(event);
    const item = event.buttons ? -1 : find(x, y);
    tip.hidden = item < 0;
    if (item < 0) return;
    tip.textContent = describe(item).join('\n');
    tip.style.left = `${Math.max(0, Math.min(x + 14, area.clientWidth - tip.offsetWidth))}px`;
    tip.style.top = `${y + 14}px`;
  });
  area.addEventListener('pointerleave', () => (tip.hidden = true));
  area.addEventListener('pointerdown', event => (pressed = where(event)));
  area.addEventListener('pointerup', event => {
    const [x, y] = where(event);
    const item = Math.hypot(x - pressed[0], y - pressed[1]) < 4 ? find(x, y) : -1;
    if (item >= 0) pick(item);
  });
}

/** Calls back after an element's width has changed, and for printing. @param {HTMLElement} element @param {() => void} changed */
function onWidthChange(element, changed) {
  let width = element.clientWidth;
  new ResizeObserver(() => {
    if (element.clientWidth && element.clientWidth !== width) requestAnimationFrame(changed);
    width = element.clientWidth;
  }).observe(element);
  onPrint(() => element.clientWidth && changed());
}

export { Slider, addPlayer, addSelect, circle, clearCanvas, drawRing, makePointable, offer, onWidthChange };
