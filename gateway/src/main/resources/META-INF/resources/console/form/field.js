// A labelled control, and the errors that appear beside it.
/** @import {Editor, Problem} from '../types.js' */
import {el, errorNote} from '../dom.js';

let lastId = 0;

/**
 * @param {string} path Where its value goes in the request, and so which errors are its own.
 * @param {string} label
 * @param {HTMLElement} control
 * @param {string} [hint]
 */
export function field(path, label, control, hint) {
  const id = `field-${++lastId}`;
  control.id = id;
  control.setAttribute('name', path);
  control.setAttribute('aria-describedby', `${id}-error ${id}-hint`);
  return el('div', {class: 'field', 'data-path': path},
    el('label', {for: id}, label),
    control,
    el('p', {class: 'field-error', id: `${id}-error`}),
    el('small', {id: `${id}-hint`}, hint));
}

/**
 * A field that is typed into. What `read` cannot make sense of goes to the gateway as text, so that
 * the one judge of a request explains the mistake.
 * @param {{path: string, label: string, text: string, hint?: string, placeholder?: string,
 *     long?: boolean}} about
 * @param {(text: string) => any} read
 * @returns {Editor}
 */
export function typedField({path, label, text, hint, placeholder, long}, read) {
  const control = el(long ? 'textarea' : 'input', {placeholder, spellcheck: 'false', autocomplete: 'off'});
  control.value = text;
  const value = () => control.value.trim() === '' ? undefined : read(control.value.trim());
  return {node: field(path, label, control, hint), value};
}

/** @param {HTMLElement} form */
export function clearErrors(form) {
  form.querySelectorAll('.field-error, .form-errors').forEach(node => node.replaceChildren());
  form.querySelectorAll('[aria-invalid]').forEach(node => node.removeAttribute('aria-invalid'));
}

/**
 * Puts each error beside the field with the longest part of its path, and moves the focus to the
 * first. Errors of no field go into the form's `.form-errors`.
 * @param {HTMLElement} form
 * @param {Problem} problem
 */
export function showErrors(form, problem) {
  clearErrors(form);
  const fields = new Map([...form.querySelectorAll('[data-path]')].map(f => [f.getAttribute('data-path'), f]));
  const errors = problem.errors?.length ? problem.errors : [{path: '', message: problem.detail}];
  for (const {path, message} of errors) {
    const steps = path.split('.');
    while (steps.length > 0 && !fields.has(steps.join('.'))) {
      steps.pop();
    }
    const owner = fields.get(steps.join('.'));
    if (owner) {
      const rest = path.split('.').slice(steps.length).join('.');
      owner.querySelector(':scope > .field-error')?.append(rest ? `${rest}: ${message} ` : `${message} `);
      owner.querySelector('input, select, textarea')?.setAttribute('aria-invalid', 'true');
      unfold(owner);
    } else {
      form.querySelector('.form-errors')?.append(errorNote(path ? `${path}: ${message}` : message));
    }
  }
  const first = /** @type {HTMLElement | null} */ (form.querySelector('[aria-invalid]'));
  first?.focus();
  first?.parentElement?.scrollIntoView({block: 'nearest'});
}

/** @param {Element} node */
function unfold(node) {
  for (let fold = node.closest('details'); fold; fold = fold.parentElement?.closest('details') ?? null) {
    fold.open = true;
  }
}
