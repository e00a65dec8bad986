// A picture of the page as it is now, for a report, which takes no scripts.

/** Pixels per CSS pixel, so that the picture prints sharply. */
const SCALE = 2;

/**
 * A copy has neither a canvas's drawing nor a control's present value.
 * @type {(original: Element, copy: Element) => void}
 */
function freeze(original, copy) {
  if (original instanceof HTMLCanvasElement && original.width && original.height) {
    const { width, height } = original.getBoundingClientRect();
    const image = document.createElement('img');
    const style = getComputedStyle(original);
    ['position', 'inset', 'display', 'margin', 'z-index', 'grid-area'].forEach(name =>
      image.style.setProperty(name, style.getPropertyValue(name)),
    );
    Object.assign(image.style, { width: `${width}px`, height: `${height}px` });
    copy.replaceWith(Object.assign(image, { src: original.toDataURL() }));
  } else if (original instanceof HTMLInputElement) {
    copy.setAttribute('value', original.value);
    copy.toggleAttribute('checked', original.checked);
  } else if (original instanceof HTMLOptionElement) {
    copy.toggleAttribute('selected', original.selected);
  }
}

/** @returns {Promise<string>} a data URL of a PNG */
async function photograph() {
  const page = document.documentElement;
  const { scrollWidth: width, scrollHeight: height } = page;
  const copy = /** @type {HTMLElement} */ (page.cloneNode(true));
  const copies = copy.querySelectorAll('*');
  page.querySelectorAll('*').forEach((original, i) => freeze(original, copies[i]));
  copy.querySelectorAll('script, meta').forEach(element => element.remove());
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">` +
    `<foreignObject width="100%" height="100%">${new XMLSerializer().serializeToString(copy)}</foreignObject></svg>`;
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const canvas = Object.assign(document.createElement('canvas'), { width: SCALE * width, height: SCALE * height });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL();
}

export { photograph };
