/** @import {Json} from '../types.js' */
/** @import {Curve, Plot} from '../plot/chart.js' */
import {card, el, figure, table, warningNotes} from '../dom.js';
import {money, number, words} from '../format.js';
import {chart, COLOURS, INK} from '../plot/chart.js';
import {grouped} from '../plot/series.js';
import {capitalPanel} from './capital-panel.js';
import {LAW_NAMES} from './fit-form.js';

/** @param {Json} fit The gateway's report. @param {AbortSignal} signal Ends its jobs. */
export function fitReport(fit, signal) {
  const {file, counts, empirical} = fit;
  const columns = `dates in “${file.dateColumn}”, amounts in “${file.amountColumn}”`
    + (file.lineColumn ? `, lines in “${file.lineColumn}”` : '');
  const [amounts, history] = [chart(), chart()];
  amounts.show(survivalPlot(fit));
  amounts.node.append(lawTable(fit));
  history.show(countPlot(counts));
  history.node.append(estimateTable(counts.estimates));
  return [
    el('p', {class: 'quiet'}, [`Read as ${file.format}: ${columns}`, ...file.notes].join('. ') + '.'),
    el('div', {class: 'figures'},
      figure('Claims', number(fit.claims), `${fit.firstDate} to ${fit.lastDate}`),
      figure('Total', number(fit.total), `mean ${money(empirical.mean)}, largest ${money(empirical.largest)}`),
      figure(`Claims a ${counts.period}`, number(counts.mean, 3), `variance ${number(counts.variance, 3)}`)),
    el('div', {class: 'stack tight warnings'}, warningNotes(fit.warnings)),
    capitalPanel(fit, signal),
    amounts.node,
    history.node,
    fit.lines.length > 0 && card('Lines of business', lineTable(fit.lines)),
  ];
}

/** @param {Json} law */
function parameters(law) {
  return Object.entries(law).filter(([name]) => name !== 'type')
    .map(([name, value]) => `${name} ${number(value)}`).join(', ');
}

/** @param {Json} fit @returns {Plot} */
function survivalPlot({plot, claims}) {
  const types = Object.keys(LAW_NAMES);
  const floor = 0.3 / claims;
  /** @type {Curve[]} */
  const laws = Object.entries(plot.laws).map(([type, values]) =>
    ({label: LAW_NAMES[type], colour: COLOURS[types.length - 2 - types.indexOf(type)], values}));
  const {amounts} = plot;
  return {
    title: 'Claim amounts: the laws against the data',
    note: 'Capital depends most on the right-hand end. A law below the dots there understates large claims.',
    x: {label: 'Amount', log: amounts[amounts.length - 1] > 100 * amounts[0]},
    y: {label: 'Share of claims this large', log: true, range: [floor, 1]},
    xs: amounts,
    curves: [...laws, {label: 'Data', colour: INK, style: 'dots', values: plot.observed}],
  };
}

/** @param {Json} fit */
function lawTable({laws, notFitted, empirical}) {
  const fixed = (/** @type {number} */ value) => value.toLocaleString('en', {minimumFractionDigits: 1, maximumFractionDigits: 1});
  const headings = ['Law', 'Parameters', '#Log-likelihood', '#AIC over best', '#KS distance', '#Mean'];
  return table('Fitted laws', headings, [
    ...laws.map((/** @type {Json} */ ranked) => [
      el(ranked.plausible ? 'b' : 'span', {}, LAW_NAMES[ranked.law.type]),
      parameters(ranked.law),
      fixed(ranked.logLikelihood),
      fixed(ranked.aic - laws[0].aic),
      ranked.ksDistance.toFixed(3),
      ranked.mean === undefined ? 'infinite' : money(ranked.mean),
    ]),
    ...notFitted.map((/** @type {string} */ type) => [LAW_NAMES[type], 'its likelihood has no maximum', '', '', '', '']),
    ['Empirical', 'the claims themselves', '', '', '', money(empirical.mean)],
  ]);
}

/** @param {Json} counts @returns {Plot} */
function countPlot({period, starts, values, mean}) {
  const xs = starts.map((/** @type {string} */ day) => Date.parse(day) / 1000);
  const step = xs.length > 1 ? xs[1] - xs[0] : 86_400;
  return {
    title: `Claim counts by ${period}`,
    x: {label: words(period), dates: true, range: [xs[0] - step, xs[xs.length - 1] + step]},
    y: {label: 'Claims', whole: true, range: [0, 1.05 * values.reduce((/** @type {number} */ a, /** @type {number} */ b) => Math.max(a, b))]},
    xs,
    curves: [
      {label: 'Claims', colour: COLOURS[0], style: 'bars', values},
      {label: 'Mean', colour: INK, style: 'dashed', values: xs.map(() => mean)},
    ],
  };
}

/** @param {{of: string, name: string, value: number}[]} estimates */
function estimateTable(estimates) {
  const names = [...new Set(estimates.map(estimate => estimate.name))];
  return table('Estimates of the counts', ['Fitted to the counts', ...names.map(name => `#${words(name)}`)],
    [...grouped(estimates, estimate => estimate.of)].map(([of, own]) => [
      of, ...names.map(name => own.filter(estimate => estimate.name === name).map(({value}) => number(value, 4)).join())]));
}

/** @param {Json[]} lines */
function lineTable(lines) {
  return table('Lines of business', ['Line', '#Claims', '#Total', 'Law', 'Parameters'], lines.map(line => [
    line.name,
    number(line.claims),
    number(line.total),
    LAW_NAMES[line.law],
    parameters(line.laws.find((/** @type {Json} */ ranked) => ranked.law.type === line.law)?.law ?? {}),
  ]));
}
