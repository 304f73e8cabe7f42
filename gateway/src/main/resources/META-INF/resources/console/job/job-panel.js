/** @import {Estimate, Job, Problem} from '../types.js' */
import {call, curl, follow, hasEnded, jobPath, post, problemOf} from '../api.js';
import {button, download, el, errorNote, fill} from '../dom.js';
import {time, words} from '../format.js';
import {resultPanel} from './result-panel.js';

const MOST_BOUNDS = 6;

/** @param {Job} job */
export function titleOf(job) {
  return job.labels?.title || words(job.calculation);
}

/** @param {Job} job */
export function stateBadge({state, progress}) {
  const text = state === 'running' ? `running ${Math.floor(100 * progress.fraction)}%` : state;
  return el('span', {class: `badge ${state}`}, text);
}

/**
 * A job, followed to its end.
 * @param {Job} start @param {AbortSignal} signal
 * @param {(problem: Problem) => void} failed
 */
export function jobPanel(start, signal, failed) {
  let job = start;
  /** @type {Estimate[]} */
  let bounds = [];
  const state = el('span', {id: 'state'});
  const bar = el('progress', {max: 1, 'aria-label': 'Progress'});
  const notes = el('div', {class: 'stack tight', 'aria-live': 'polite'});
  const feedback = el('div', {class: 'stack tight', 'aria-live': 'polite'});
  const result = resultPanel();
  const report = (/** @type {unknown} */ error) => signal.aborted || fill(feedback, errorNote(problemOf(error).detail));
  const cancel = button('Cancel', () => post(`${jobPath(job.id)}/cancel`).catch(report), 'danger');
  const csv = button('Download CSV', () => call(`${jobPath(job.id)}/result.csv`)
    .then(response => response.blob()).then(blob => download(blob, `ruin-${job.id}.csv`)).catch(report));
  const copyLink = copyButton('Copy link', () => location.href, feedback);

  /** @param {Job} next @param {boolean} connected */
  const show = (next, connected) => {
    job = next;
    fill(state, stateBadge(job));
    bar.value = job.progress.fraction;
    if (hasEnded(job) && document.activeElement === cancel) {
      copyLink.focus();
    }
    bar.hidden = cancel.hidden = hasEnded(job);
    csv.hidden = !job.result?.estimates.length;
    const remark = remarkOn(job, connected);
    if (notes.textContent !== remark) {
      fill(notes, remark && (job.error ? errorNote(remark) : el('p', {class: 'note'}, remark)));
    }
    result.show(job, bounds);
  };
  follow(job, signal, show).then(last => last.error && failed(last.error)).catch(report);
  lundbergBounds(job, signal).then(found => {
    bounds = found;
    result.show(job, bounds);
  });

  return el('div', {class: 'stack job'},
    el('div', {class: 'heading'},
      el('div', {},
        el('h1', {}, titleOf(job)),
        el('p', {class: 'quiet'}, state, ` ${job.model} · ${time(job.createdAt)}`)),
      el('div', {class: 'actions'}, cancel, csv, copyButton('Copy as curl', () => curl(job.request), feedback), copyLink)),
    bar, notes, feedback, result.node);
}

/** @param {Job} job @param {boolean} connected */
function remarkOn(job, connected) {
  if (!connected) {
    return 'The connection to the gateway is lost. The job goes on, and this page keeps trying.';
  }
  if (job.state === 'cancelled' && job.result?.estimates.length) {
    return 'Cancelled. This is the best result so far, short of the precision that was asked for.';
  }
  return job.error?.detail ?? (job.state === 'queued' ? 'Waiting for the model’s service.' : '');
}

/** Where the browser denies the clipboard, the text is shown. @param {string} label @param {() => string} text @param {HTMLElement} feedback */
function copyButton(label, text, feedback) {
  const node = button(label, async () => {
    try {
      await navigator.clipboard.writeText(text());
      node.textContent = 'Copied';
      setTimeout(() => node.replaceChildren(label), 1500);
    } catch {
      const area = el('textarea', {readonly: true, 'aria-label': 'Text to copy'}, text());
      fill(feedback, area);
      area.select();
    }
  });
  return node;
}

/**
 * The bound at a ruin curve's capitals. The plot goes without where there is none, as for a heavy tail.
 * @param {Job} job @param {AbortSignal} signal
 * @returns {Promise<Estimate[]>}
 */
async function lundbergBounds({request: {model, parameters, calculation, sweep, scenarios}}, signal) {
  const count = Object.values(sweep ?? {}).reduce(
    (product, values) => product * (Array.isArray(values) ? values.length : Infinity), scenarios?.length ?? 1);
  if (calculation.type !== 'ruin-probability' || typeof calculation.capital !== 'object' || count > MOST_BOUNDS) {
    return [];
  }
  const request = {model, parameters, sweep, scenarios, calculation: {type: 'adjustment-coefficient', capital: calculation.capital}};
  const answer = await post('v1/calculations', request, signal).catch(() => undefined);
  return answer?.result.estimates.filter((/** @type {Estimate} */ e) => e.quantity === 'lundbergBound') ?? [];
}
