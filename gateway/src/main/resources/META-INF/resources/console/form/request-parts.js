// The parts of a request that every model has.
/** @import {Editor, Json, Model} from '../types.js' */
import {button, el, fill, select} from '../dom.js';
import {words} from '../format.js';
import {field, typedField} from './field.js';
import {readJson, readNumber, readValues, writeValues} from './values.js';

/** @type {Record<string, {hint: string, start: any}>} */
const COORDINATES = {
  capital: {hint: 'A number, a list, or a range like 0 to 100 step 5.', start: 10},
  horizon: {hint: 'In the model’s unit of time, or infinite.', start: 12},
  target: {hint: 'The ruin probability to stay under, like 0.5%.', start: 0.005},
  level: {hint: 'Of the value at risk, like 99.5%.', start: 0.995},
};

/** @param {[string, Editor][]} parts */
function collected(parts) {
  return Object.fromEntries(parts.map(([name, part]) => [name, part.value()]).filter(([, v]) => v !== undefined));
}

/** @param {Model} model @param {Json} value @returns {Editor} */
export function calculationEditor(model, value) {
  const control = select(model.calculations.map(({type}) => [type, words(type)]), value.type);
  const chooser = field('calculation.type', 'What to find', control);
  const body = el('div', {class: 'fields'});
  /** @type {[string, Editor][]} */
  let parts = [];
  const known = {...value};
  const show = () => {
    const {summary, required, optional} = model.calculations[control.selectedIndex];
    Object.assign(known, collected(parts));
    parts = [...required, ...optional].map(name => {
      const start = known[name] ?? (required.includes(name) ? COORDINATES[name]?.start : undefined);
      const placeholder = required.includes(name) ? '' : name === 'horizon' ? 'infinite' : 'none';
      const about = {path: `calculation.${name}`, label: words(name), hint: COORDINATES[name]?.hint};
      return [name, typedField({...about, placeholder, text: writeValues(start)}, readValues)];
    });
    fill(body, parts.map(([, part]) => part.node));
    fill(/** @type {Element} */ (chooser.lastElementChild), summary);
  };
  control.addEventListener('change', show);
  show();
  return {
    node: el('div', {class: 'stack', 'data-path': 'calculation'}, chooser, body, el('p', {class: 'field-error'})),
    value: () => ({type: control.value, ...collected(parts)}),
  };
}

/** The method and its settings, as fields of the request. @param {Json} request @returns {Editor} */
export function methodEditor(request) {
  const method = select(
    [['auto', 'Exact where affordable'], ['exact', 'Exact'], ['simulation', 'Simulation']], request.method);
  /** @type {(name: string, label: string, placeholder: string) => [string, Editor]} */
  const setting = (name, label, placeholder) => [name, typedField(
    {path: `simulation.${name}`, label, placeholder, text: writeValues(request.simulation?.[name])},
    name === 'seed' ? text => readJson(`{"seed":${text}}`).seed ?? text : readNumber)];
  const simulation = [
    setting('relativeError', 'Relative error of a simulation', '0.01'),
    setting('maxPaths', 'Most paths', 'no limit'),
    setting('paths', 'Or just so many paths', ''),
    setting('seed', 'Seed', 'chosen at random'),
  ];
  const tolerance = typedField(
    {path: 'tolerance', label: 'Tolerance of an exact method', placeholder: 'the model’s', text: writeValues(request.tolerance)},
    readNumber);
  return {
    node: el('div', {class: 'fields'},
      field('method', 'Method', method), tolerance.node, simulation.map(([, part]) => part.node)),
    value: () => ({
      method: method.value === 'auto' ? undefined : method.value,
      tolerance: tolerance.value(),
      simulation: Object.keys(collected(simulation)).length > 0 ? collected(simulation) : undefined,
    }),
  };
}

/** The dotted paths of the numbers in some parameters. @param {any} value @returns {string[]} */
function numberPaths(value, path = '') {
  if (typeof value === 'number') {
    return [path.slice(1)];
  }
  const isList = Array.isArray(value) && typeof value[0] === 'number';
  return value && typeof value === 'object' && !isList
    ? Object.entries(value).flatMap(([name, inner]) => numberPaths(inner, `${path}.${name}`))
    : [];
}

/** @param {Json} value @param {() => Json} parameters @returns {Editor} */
export function sweepEditor(value, parameters) {
  const suggestions = el('datalist', {id: 'sweep-paths'});
  const list = el('div', {class: 'stack'});
  /** @type {Set<{path: HTMLInputElement, values: Editor}>} */
  const rows = new Set();
  const addRow = (/** @type {string} */ name) => {
    const path = el('input', {list: 'sweep-paths', value: name, spellcheck: 'false', autocomplete: 'off'});
    const values = typedField(
      {path: `sweep.${name}`, label: 'Values', placeholder: '1, 2, 5', text: writeValues(value[name])}, readValues);
    path.addEventListener('focus', () => fill(suggestions, numberPaths(parameters()).map(p => el('option', {value: p}))));
    path.addEventListener('input', () => values.node.setAttribute('data-path', `sweep.${path.value.trim()}`));
    const row = {path, values};
    rows.add(row);
    list.append(el('div', {class: 'fields'}, field('sweep-path', 'Parameter', path), values.node));
    return path;
  };
  Object.keys(value).forEach(addRow);
  const entries = () => [...rows].filter(row => row.path.value.trim() && row.values.value() !== undefined)
    .map(row => [row.path.value.trim(), row.values.value()]);
  return {
    node: el('div', {class: 'stack', 'data-path': 'sweep'},
      el('small', {}, 'Every combination of values is a scenario. Empty a row to drop it.'),
      list, el('p', {class: 'field-error'}), suggestions,
      button('Add a parameter', () => addRow('').focus(), 'small')),
    value: () => entries().length > 0 ? Object.fromEntries(entries()) : undefined,
  };
}
