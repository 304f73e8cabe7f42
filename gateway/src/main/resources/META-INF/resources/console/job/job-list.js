/** @import {Job} from '../types.js' */
import {hasEnded, jobPath, json, post, problemOf} from '../api.js';
import {button, el, errorNote, fill, select, table} from '../dom.js';
import {field} from '../form/field.js';
import {time, words} from '../format.js';
import {loadModels} from '../models.js';
import {stateBadge, titleOf} from './job-panel.js';

const PAGE_SIZE = 25;
const REFRESH_MILLISECONDS = 2000;
const STATES = ['queued', 'running', 'succeeded', 'failed', 'cancelled'];

/** The jobs, newest first, refreshed while the view is open. @param {AbortSignal} signal */
export async function jobList(signal) {
  /** @param {string[]} names */
  const filter = names => select([['', 'all'], ...names.map(name => /** @type {[string, string]} */ ([name, name]))], '');
  const state = filter(STATES);
  const model = filter((await loadModels()).map(each => each.name));
  const notes = el('div');
  const list = el('div', {class: 'card'});
  /** The tokens of the pages up to the one that is shown. */
  let pages = [''];
  let shown = '';
  let latest = 0;
  const report = (/** @type {unknown} */ error) => fill(notes, errorNote(problemOf(error).detail));
  const turn = (/** @type {string[]} */ next) => {
    pages = next;
    load().catch(report);
  };
  const cancel = (/** @type {Job} */ job) => post(`${jobPath(job.id)}/cancel`).then(load).catch(report);

  async function load() {
    const given = {limit: `${PAGE_SIZE}`, state: state.value, model: model.value, page: pages[pages.length - 1]};
    const mine = ++latest;
    const page = await json(`v1/jobs?${new URLSearchParams(Object.entries(given).filter(([, v]) => v))}`, {signal});
    fill(notes);
    if (mine === latest && JSON.stringify(page) !== shown) {
      shown = JSON.stringify(page);
      keepingFocus(list, () => fill(list,
        page.jobs.length > 0 ? jobTable(page.jobs, cancel) : el('p', {class: 'quiet'}, 'There are no such jobs.'),
        el('div', {class: 'actions'},
          pages.length > 1 && button('Newer', () => turn(pages.slice(0, -1))),
          page.nextPage && button('Older', () => turn([...pages, page.nextPage])))));
    }
  }

  await load();
  const timer = setInterval(() => document.hidden || load().catch(report), REFRESH_MILLISECONDS);
  signal.addEventListener('abort', () => clearInterval(timer));
  return el('div', {class: 'stack'},
    el('div', {class: 'heading'},
      el('h1', {}, 'Jobs'),
      el('div', {class: 'actions', onchange: () => turn([''])}, field('state', 'State', state), field('model', 'Model', model))),
    notes, list);
}

/** @param {Job[]} jobs @param {(job: Job) => void} cancel */
function jobTable(jobs, cancel) {
  return table('Jobs', ['Job', 'State', 'Model', 'Calculation', 'Created', '#Took'], jobs.map(job => [
    el('a', {href: `#/jobs/${encodeURIComponent(job.id)}`, id: `open-${job.id}`}, titleOf(job)),
    stateBadge(job),
    job.model,
    words(job.calculation),
    time(job.createdAt),
    hasEnded(job)
      ? `${((Date.parse(job.finishedAt ?? job.createdAt) - Date.parse(job.createdAt)) / 1000).toFixed(1)} s`
      : el('button', {class: 'small danger', id: `cancel-${job.id}`, onclick: () => cancel(job)}, 'Cancel'),
  ]));
}

/** A refresh must not take the keyboard's place away. @param {HTMLElement} part @param {() => void} rebuild */
function keepingFocus(part, rebuild) {
  const focused = part.contains(document.activeElement) ? document.activeElement : null;
  rebuild();
  if (focused) {
    (document.getElementById(focused.id) ?? /** @type {HTMLElement | null} */ (part.querySelector('.scroll')))?.focus();
  }
}
