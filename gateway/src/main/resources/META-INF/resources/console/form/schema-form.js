// Turns a JSON Schema into editors. What it has no editor for is typed as JSON.
/** @import {Editor, Json} from '../types.js' */
import {button, el, fill, select} from '../dom.js';
import {words} from '../format.js';
import {field, typedField} from './field.js';
import {readJson, readList, readNumber, writeValues} from './values.js';

const LONG_TEXT = 40;

/**
 * Where an editor stands.
 * @typedef {object} Place
 * @property {Json} root The schema that references point into.
 * @property {string} path
 * @property {string} name The label, unless the schema has a title.
 * @property {boolean} required
 */

/** @param {Json} given @param {any} value @param {Place} place @returns {Editor} */
export function editor(given, value, place) {
  const schema = resolved(given, place.root);
  const about = {path: place.path, label: schema.title ?? words(place.name), hint: schema.description};
  const start = value ?? (place.required ? schema.default ?? schema.examples?.[0] : undefined);
  const placeholder = writeValues(schema.default);
  const items = schema.items && resolved(schema.items, place.root);
  if (hasKinds(schema)) {
    return kindEditor(schema, start, place, about.label);
  }
  if (schema.properties) {
    return group(place.path, about.label, objectEditor(schema, start, place), place.required);
  }
  if (schema.enum || schema.type === 'boolean') {
    return choiceEditor(schema, start, place, about.label);
  }
  if (isNumeric(schema) || schema.type === 'string') {
    const read = isNumeric(schema) ? readNumber : String;
    return typedField({...about, placeholder, text: writeValues(start)}, read);
  }
  if (items && (items.properties || hasKinds(items))) {
    return group(place.path, about.label, listEditor(schema, start, place), true);
  }
  const numbers = items && isNumeric(items);
  const text = numbers ? writeValues(start) : JSON.stringify(start) ?? '';
  const typed = typedField({...about, text, long: text.length > LONG_TEXT}, numbers ? readList : readJson);
  typed.node.classList.add('wide');
  return typed;
}

/**
 * An object's fields. Those that are optional and empty are folded away.
 * @param {Json} schema @param {Json | undefined} value @param {Place} place
 * @returns {Editor}
 */
export function objectEditor(schema, value, place) {
  const alternatives = (schema.oneOf ?? []).flatMap((/** @type {Json} */ one) => one.required ?? []);
  const parts = Object.entries(schema.properties ?? {})
    .filter(([, property]) => !('const' in property))
    .map(([name, property]) => {
      const required = schema.required?.includes(name) || (!value && alternatives[0] === name);
      const inner = {root: place.root, path: `${place.path}.${name}`, name, required};
      const shown = required || alternatives.includes(name) || value?.[name] !== undefined;
      return {name, shown, ...editor(property, value?.[name], inner)};
    });
  const folded = parts.filter(part => !part.shown);
  const names = folded.map(part => part.node.querySelector('label, legend')?.textContent?.toLowerCase());
  const node = el('div', {class: 'rows'},
    parts.filter(part => part.shown).map(part => part.node),
    folded.length > 0 && el('details', {},
      el('summary', {}, `More: ${names.join(', ')}`),
      el('div', {class: 'rows'}, folded.map(part => part.node))));
  const entries = () => parts.map(part => [part.name, part.value()]).filter(([, v]) => v !== undefined);
  return {node, value: () => Object.fromEntries(entries())};
}

/** @param {Json} schema @param {Json} root @returns {Json} */
function resolved(schema, root) {
  const {$ref, ...own} = schema;
  if (!$ref) {
    return own;
  }
  const target = String($ref).split('/').slice(1).reduce((node, step) => node?.[step], root);
  return {...resolved(target ?? {}, root), ...own};
}

/** @param {Json} schema */
function isNumeric(schema) {
  return schema.type === 'number' || schema.type === 'integer';
}

/** Whether it is one of several objects that their `type` tells apart, as laws are. @param {Json} schema */
function hasKinds(schema) {
  return Boolean(schema.oneOf?.every((/** @type {Json} */ one) => one.properties?.type?.const));
}

/** @param {string} path @param {string} label @param {Editor} inner @param {boolean} required */
function group(path, label, inner, required) {
  const node = el('fieldset', {'data-path': path},
    el('legend', {}, label), el('p', {class: 'field-error'}), inner.node);
  return {node, value: () => required || Object.keys(inner.value()).length > 0 ? inner.value() : undefined};
}

/** @param {Json} schema @param {any} value @param {Place} place @param {string} label @returns {Editor} */
function choiceEditor(schema, value, place, label) {
  /** @type {any[]} */
  const choices = schema.enum ?? [true, false];
  /** @type {[string, string][]} */
  const options = choices.map((choice, index) => [String(index), String(choice)]);
  if (!place.required) {
    options.unshift(['', schema.default === undefined ? 'none' : `default (${schema.default})`]);
  }
  const control = select(options, String(choices.indexOf(value)));
  return {
    node: field(place.path, label, control, schema.description),
    value: () => control.value === '' ? undefined : choices[Number(control.value)],
  };
}

/** @param {Json} schema @param {Json | undefined} value @param {Place} place @param {string} label @returns {Editor} */
function kindEditor(schema, value, place, label) {
  /** @type {Map<string, Json>} */
  const kinds = new Map(schema.oneOf.map((/** @type {Json} */ one) => [one.properties.type.const, one]));
  /** @type {[string, string][]} */
  const options = [...kinds].map(([type, one]) => [type, one.title ?? type]);
  const control = select(place.required ? options : [['', 'None'], ...options], value?.type);
  const chooser = field(place.path, label, control);
  const body = el('div');
  /** @type {Editor | undefined} */
  let inner;
  const show = () => {
    const kind = kinds.get(control.value);
    inner = kind && objectEditor(kind, control.value === value?.type ? value : undefined, place);
    fill(body, inner?.node);
    fill(/** @type {Element} */ (chooser.lastElementChild), (kind ?? schema).description);
  };
  control.addEventListener('change', show);
  show();
  return {
    node: el('div', {class: 'kind', role: 'group', 'aria-label': label}, chooser, body),
    value: () => inner && {type: control.value, ...inner.value()},
  };
}

/** @param {Json} schema @param {any} value @param {Place} place @returns {Editor} */
function listEditor(schema, value, place) {
  const noun = resolved(schema.items, place.root).title ?? 'Item';
  const node = el('div', {class: 'items'});
  /** @type {Editor[]} */
  let items = [];
  const values = () => items.map(item => item.value());
  const add = button(`Add ${noun.toLowerCase()}`, () => {
    show([...values(), undefined]);
    /** @type {HTMLElement | null | undefined} */ (items.at(-1)?.node.querySelector('input, select'))?.focus();
  }, 'small');
  const remove = (/** @type {number} */ index) => {
    show(values().filter((_, other) => other !== index));
    add.focus();
  };
  // Paths hold positions, so the list is built anew when it changes.
  const show = (/** @type {any[]} */ list) => {
    items = list.map((item, index) => editor({...schema.items, title: `${noun} ${index + 1}`}, item,
      {...place, path: `${place.path}.${index}`, required: true}));
    if (list.length > (schema.minItems ?? 0)) {
      items.forEach((item, index) => item.node.append(
        button(`Remove ${noun.toLowerCase()} ${index + 1}`, () => remove(index), 'small')));
    }
    fill(node, items.map(item => item.node), add);
  };
  show(Array.isArray(value) ? value : Array.from({length: place.required ? schema.minItems ?? 1 : 0}));
  return {node, value: () => items.length > 0 ? values() : undefined};
}
