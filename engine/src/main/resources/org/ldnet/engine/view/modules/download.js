// Files that the page gives its reader.

/** The page as it was loaded, before anything was drawn. */
const pristine = /** @type {HTMLElement} */ (document.documentElement.cloneNode(true));

/** @param {string} name @param {string} type @param {string[]} pieces */
function save(name, type, pieces) {
  const href = URL.createObjectURL(new Blob(pieces, { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The mark at the start tells Excel that the text is UTF-8. @param {string} name @param {string[]} pieces */
const saveTable = (name, pieces) => save(name, 'text/csv', ['\ufeff', ...pieces]);

/** A copy of the page that opens with a scenario. @param {string} token as link.js makes it */
function savePage(token) {
  pristine.dataset.scenario = token;
  save('scenario.html', 'text/html', ['<!DOCTYPE html>\n', pristine.outerHTML]);
}

export { savePage, saveTable };
