/** @typedef {Node | string | false | null | undefined} Child */

/**
 * Makes an element. Strings become text, never markup, which keeps users' labels harmless.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, any>} [attributes] `onclick` and the like are listeners.
 * @param {...(Child | Child[])} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function el(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) {
      node.addEventListener(name.slice(2), value);
    } else if (name === 'style') {
      Object.assign(node.style, value);
    } else if (value !== false && value !== undefined) {
      node.setAttribute(name, value === true ? '' : value);
    }
  }
  fill(node, ...children);
  return node;
}

/**
 * Replaces an element's content; a child that is false or absent is skipped.
 * @param {Element} node
 * @param {...(Child | Child[])} children
 */
export function fill(node, ...children) {
  node.replaceChildren(.../** @type {(Node | string)[]} */ (children.flat().filter(Boolean)));
}

/** @param {string} label @param {() => void} onclick @param {string} [kind] */
export function button(label, onclick, kind) {
  return el('button', {type: 'button', class: kind, onclick}, label);
}

/**
 * @param {[value: string, label: string][]} options
 * @param {string} chosen
 */
export function select(options, chosen) {
  return el('select', {}, options.map(([value, label]) =>
    el('option', {value, selected: value === chosen}, label)));
}

/**
 * A table that scrolls sideways on a narrow screen.
 * @param {string} name For screen readers.
 * @param {string[]} headings One that starts with # is over numbers.
 * @param {Child[][]} rows
 */
export function table(name, headings, rows) {
  const kind = (/** @type {number} */ column) => headings[column].startsWith('#') && 'number';
  return el('div', {class: 'scroll', tabindex: 0, role: 'region', 'aria-label': name},
    el('table', {},
      el('thead', {}, el('tr', {}, headings.map((heading, column) =>
        el('th', {scope: 'col', class: kind(column)}, heading.replace(/^#/, ''))))),
      el('tbody', {}, rows.map(row => el('tr', {}, row.map((cell, column) =>
        el('td', {class: kind(column)}, cell)))))));
}

/** @param {string} title @param {...(Child | Child[])} children */
export function card(title, ...children) {
  return el('section', {class: 'card'}, el('h2', {}, title), ...children);
}

/** A headline number. @param {string} label @param {string} value @param {Child} [detail] */
export function figure(label, value, detail) {
  return el('div', {class: 'figure'},
    el('span', {}, label), el('strong', {}, value), detail && el('small', {}, detail));
}

/** @param {string} message */
export function errorNote(message) {
  return el('p', {class: 'note error', role: 'alert'}, message);
}

/** @param {import('./types.js').Warning[]} warnings */
export function warningNotes(warnings) {
  return warnings.map(({code, message}) =>
    el('p', {class: 'note warning'}, el('b', {}, code), ' ', message));
}

/** Saves a file. @param {Blob} content @param {string} name */
export function download(content, name) {
  const href = URL.createObjectURL(content);
  el('a', {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
