/** @import {Model} from '../types.js' */
import {el, select} from '../dom.js';
import {field, typedField} from '../form/field.js';
import {readNumber} from '../form/values.js';
import {modelOptions, rememberModel, usualModel} from '../models.js';

/** @type {Record<string, string>} */
export const LAW_NAMES = {
  exponential: 'Exponential',
  gamma: 'Gamma',
  lognormal: 'Lognormal',
  weibull: 'Weibull',
  lomax: 'Lomax',
  pareto1: 'Pareto',
  empirical: 'Empirical',
};

/**
 * The options of a fit. Each field's path is the option's name, as in the gateway's errors.
 * @param {Model[]} models
 */
export function fitForm(models) {
  /** @type {Map<string, () => any>} */
  const options = new Map();
  /** @param {string} path @param {string} label @param {string} placeholder @param {{hint?: string, text?: boolean}} [more] */
  const typed = (path, label, placeholder, {hint, text} = {}) => {
    const editor = typedField({path, label, placeholder, hint, text: ''}, text ? String : readNumber);
    options.set(path, editor.value);
    return editor.node;
  };
  /** @param {string} path @param {string} label @param {[string, string][]} choices */
  const chosen = (path, label, choices, start = '') => {
    const control = select(choices, start);
    options.set(path, () => control.value || undefined);
    return field(path, label, control);
  };
  const periods = ['day', 'week', 'month', 'quarter', 'year'];
  const text = {text: true};
  const node = el('form', {class: 'card side', 'aria-label': 'Options of the fit', novalidate: true},
    el('div', {class: 'stack'},
      chosen('model', 'Model', modelOptions(models), usualModel(models).name),
      el('div', {class: 'fields'},
        chosen('period', 'Count claims by', periods.map(period => [period, period]), 'month'),
        chosen('law', 'Claim law', [['', 'Best by AIC'], ...Object.entries(LAW_NAMES)]),
        typed('loading', 'Premium loading', '20%', {hint: 'Over the file’s yearly claims.'}),
        typed('premium', 'Or yearly premium', ''),
        typed('target', 'Ruin probability', '0.5%'),
        typed('years', 'Within years', '1'),
        typed('threshold', 'Reporting threshold', 'none', {hint: 'Smaller claims go unreported.'})),
      el('details', {class: 'part'}, el('summary', {}, 'Observation and bootstrap'),
        el('div', {class: 'fields'},
          typed('from', 'First day', 'YYYY-MM-DD', text),
          typed('to', 'Last day', 'YYYY-MM-DD', text),
          typed('process', 'Count process', 'the model’s choice', text),
          typed('draws', 'Bootstrap draws', '119'))),
      el('details', {class: 'part'}, el('summary', {}, 'How to read the file'),
        el('div', {class: 'fields'},
          typed('dateColumn', 'Date column', 'automatic', text),
          typed('amountColumn', 'Amount column', 'automatic', text),
          typed('lineColumn', 'Line column', 'automatic', text),
          typed('sheet', 'Sheet', 'automatic', text),
          chosen('dateOrder', 'Dates', [['', 'automatic'], ['dmy', 'day first'], ['mdy', 'month first'], ['ymd', 'year first']]),
          chosen('decimal', 'Decimal mark', [['', 'automatic'], ['point', 'point'], ['comma', 'comma']]),
          typed('encoding', 'Encoding', 'automatic', text),
          chosen('badRows', 'Bad rows', [['', 'refuse the file'], ['skip', 'leave them out']])))),
    el('div', {class: 'submit'}, el('button', {class: 'primary'}, 'Fit')));
  node.addEventListener('change', () => rememberModel(options.get('model')?.()));
  const query = () => new URLSearchParams(
    [...options].map(([name, value]) => [name, value()]).filter(([, value]) => value !== undefined));
  return {node, query};
}
