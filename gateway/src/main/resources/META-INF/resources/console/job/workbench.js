/** @import {Job, Json} from '../types.js' */
import {jobPath, json, post, problemOf} from '../api.js';
import {el} from '../dom.js';
import {showErrors} from '../form/field.js';
import {requestForm} from '../form/request-form.js';
import {loadModels} from '../models.js';
import {jobPanel} from './job-panel.js';

/** Submits a request and goes to its job. @param {Json} request */
export async function openJob(request) {
  const {id} = await post('v1/jobs', request);
  location.hash = `#/jobs/${encodeURIComponent(id)}`;
}

/**
 * A request's form beside its job.
 * @param {string | undefined} id @param {AbortSignal} signal
 */
export async function workbench(id, signal) {
  /** @type {[import('../types.js').Model[], Job | undefined]} */
  const [models, job] = await Promise.all([loadModels(), id ? json(jobPath(id), {signal}) : undefined]);
  const form = requestForm(models, job?.request,
    request => openJob(request).catch(error => showErrors(form, problemOf(error))));
  if (!job) {
    return el('div', {class: 'split'}, form, introduction());
  }
  // Only the model can judge its parameters, so their errors come with a failed job.
  const panel = jobPanel(job, signal, problem => setTimeout(() => problem.errors?.length && showErrors(form, problem)));
  return el('div', {class: 'split result-first'}, form, panel);
}

function introduction() {
  return el('div', {class: 'card empty'},
    el('h1', {}, 'Calculate'),
    el('p', {}, 'Choose a model and an example, change what you like, and run it. The result appears here as it converges.'),
    el('p', {}, 'If you have claims and no parameters, ', el('a', {href: '#/'}, 'fit a claims file'), ' first.'));
}
