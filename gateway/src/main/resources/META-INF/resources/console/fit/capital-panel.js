// The capital that a fit leads to, and how far it rests on the law and on the sample.
/** @import {Job, Json} from '../types.js' */
import {follow, hasEnded, jobPath, post, problemOf, Refusal} from '../api.js';
import {button, card, download, el, errorNote, figure, fill, warningNotes} from '../dom.js';
import {money, percent, words} from '../format.js';
import {openJob} from '../job/workbench.js';
import {LAW_NAMES} from './fit-form.js';

const CURVE_POINTS = 40;

/** @param {string} name */
const lawName = name => LAW_NAMES[name] ?? words(name);

/** @param {Json} fit @param {AbortSignal} signal Cancels the jobs. */
export function capitalPanel(fit, signal) {
  const {law, annualPremium, loading, target, years, moneyUnit} = fit.assumptions;
  const figures = el('div', {class: 'figures', 'aria-live': 'polite'});
  const details = el('div', {class: 'stack'});
  const status = el('div', {class: 'stack tight'});
  const report = (/** @type {unknown} */ error) => fill(status, errorNote(problemOf(error).detail));
  const save = button('Download the request', () =>
    download(new Blob([JSON.stringify(fit.request, null, 2)], {type: 'application/json'}), 'request.json'));
  const find = button('Find the capital', () => findCapital().catch(error => {
    find.disabled = false;
    report(error);
  }), 'primary');

  async function findCapital() {
    find.disabled = true;
    const comparison = await run(fit.comparison.request, 'Under each law', status, signal);
    const capitals = capitalsOf(comparison, fit.comparison.laws.length, moneyUnit);
    const chosen = capitals[fit.comparison.laws.findIndex((/** @type {Json} */ each) => each.name === law)];
    const headline = figure('Required capital', money(chosen), `claim law: ${lawName(law).toLowerCase()}`);
    headline.id = 'capital';
    fill(figures, headline);
    fill(details, bars(fit, capitals), warningNotes(namedWarnings(fit, comparison)));
    const plot = button('Plot ruin against capital', () => openJob(curveRequest(fit, chosen)).catch(report), 'primary');
    find.replaceWith(plot);
    plot.focus({preventScroll: true});
    if (fit.bootstrap) {
      const {draws, rank, request} = fit.bootstrap;
      const sorted = capitalsOf(await run(request, 'Bootstrap', status, signal), draws, moneyUnit).sort((a, b) => a - b);
      const interval = figure('95% bootstrap interval', `${money(sorted[rank - 1])} – ${money(sorted[draws - rank])}`,
        `${draws} refits of that law and of the counts`);
      interval.id = 'bootstrap';
      figures.append(interval);
    }
  }

  return card(`Capital for a ${percent(target)} chance of ruin in ${years === 1 ? 'one year' : `${years} years`}`,
    el('div', {class: 'stack'},
      el('p', {class: 'quiet'}, `With a premium of ${money(annualPremium)} a year, a loading of ${percent(loading)} on the file’s claims.`),
      figures, details, status, el('div', {class: 'actions'}, find, save)));
}

/** Runs a job to its success. @param {Json} request @param {string} label @param {HTMLElement} status @param {AbortSignal} signal */
async function run(request, label, status, signal) {
  const bar = el('progress', {max: 1, 'aria-label': label});
  fill(status, bar);
  /** @type {Job} */
  let job = await post('v1/jobs', request);
  const cancel = () => hasEnded(job) || post(`${jobPath(job.id)}/cancel`).catch(() => {});
  signal.addEventListener('abort', cancel);
  status.prepend(el('p', {class: 'quiet'},
    el('a', {href: `#/jobs/${encodeURIComponent(job.id)}`}, label), ' is running… ', button('Cancel', cancel, 'small')));
  job = await follow(job, signal, ({progress}) => {
    bar.value = progress.fraction;
  });
  if (job.state !== 'succeeded') {
    throw new Refusal(job.error ?? {status: 0, detail: `${label}: the job was cancelled.`});
  }
  fill(status);
  return job;
}

/** By scenario, in the file's money. One with no estimate has a target that no capital reaches. @param {Job} job @param {number} count @param {number} unit */
function capitalsOf(job, count, unit) {
  const capitals = Array(count).fill(Infinity);
  job.result?.estimates.filter(({quantity}) => quantity === 'requiredCapital').forEach(({scenario, value}) => {
    capitals[scenario?.index] = unit * value;
  });
  return capitals;
}

/** @param {Json} fit @param {Job} job */
function namedWarnings(fit, job) {
  return (job.result?.warnings ?? []).map(({code, message, scenario}) =>
    ({code, message: scenario ? `${lawName(fit.comparison.laws[scenario.index].name)}: ${message}` : message}));
}

/** @param {Json} fit @param {number[]} capitals */
function bars({comparison, assumptions}, capitals) {
  const most = Math.max(...capitals.filter(Number.isFinite)) || 1;
  return el('ul', {class: 'bars', 'aria-label': 'Capital under each law'}, capitals.map((capital, index) => {
    const {name, plausible} = comparison.laws[index];
    const kind = name === assumptions.law ? 'chosen' : plausible ? '' : 'unlikely';
    return el('li', {class: kind},
      el('span', {}, lawName(name), !plausible && el('small', {}, ' fits far worse')),
      el('span', {class: 'track'}, el('i', {style: {width: `${Math.min(100, 100 * capital / most)}%`}})),
      el('b', {}, money(capital)));
  }));
}

/** Ruin against capital, in round steps to about twice the required one. @param {Json} fit @param {number} capital */
function curveRequest({request, assumptions: {moneyUnit, annualPremium}}, capital) {
  const rough = 2 * (capital > 0 && capital < Infinity ? capital : annualPremium / 10) / moneyUnit / CURVE_POINTS;
  // A model with a unit of money of its own counts in whole ones.
  const step = Math.max(moneyUnit === 1 ? 0 : 1, Number(rough.toPrecision(1)));
  const to = Number((step * CURVE_POINTS).toPrecision(12));
  const units = moneyUnit === 1 ? '' : `, in units of ${money(moneyUnit)}`;
  return {
    ...request,
    calculation: {type: 'ruin-probability', capital: {from: 0, to, step}, horizon: request.calculation.horizon},
    labels: {...request.labels, title: `Ruin against capital for the fitted claims${units}`},
  };
}
