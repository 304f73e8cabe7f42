import {json, problemOf} from '../api.js';
import {el, errorNote, fill} from '../dom.js';
import {clearErrors, showErrors} from '../form/field.js';
import {loadModels} from '../models.js';
import {fitForm} from './fit-form.js';
import {fitReport} from './fit-report.js';

/** Once it has a file the view is kept, so that a visit to a job does not lose the fit. @type {HTMLElement | undefined} */
let kept;

/** A claims file, the options of its fit, and the report. */
export async function fitView() {
  if (kept) {
    return kept;
  }
  const form = fitForm(await loadModels());
  const input = el('input', {type: 'file', id: 'claims', class: 'unseen'});
  const prompt = el('strong', {}, 'Drop a claims file here, or choose one');
  const zone = el('label', {class: 'drop', for: 'claims'}, input, prompt,
    el('span', {}, 'CSV, TSV or xlsx, with a date and an amount in each row and perhaps a line of business.'));
  const report = el('div', {class: 'stack', id: 'report'}, steps());
  const view = el('div', {class: 'split result-first'}, form.node,
    el('div', {class: 'stack'}, el('h1', {}, 'From claims to capital'), zone, report));
  /** @type {File | undefined} */
  let file;
  let fitting = new AbortController();

  async function fit() {
    if (!file) {
      input.click();
      return;
    }
    kept = view;
    fitting.abort();
    fitting = new AbortController();
    const {signal} = fitting;
    prompt.textContent = file.name;
    zone.classList.add('filled');
    clearErrors(form.node);
    fill(report, el('p', {class: 'quiet', role: 'status'}, 'Reading and fitting…'), el('progress'));
    try {
      fill(report, fitReport(await json(`v1/fits?${form.query()}`, {method: 'POST', body: file, signal}), signal));
    } catch (error) {
      if (!signal.aborted) {
        const problem = inPlainWords(problemOf(error));
        fill(report, errorNote(problem.detail));
        showErrors(form.node, problem);
      }
    }
  }

  const take = (/** @type {FileList | null | undefined} */ files) => {
    if (files?.length) {
      file = files[0];
      fit();
    }
  };
  input.addEventListener('change', () => {
    take(input.files);
    // So that the same file, once mended, can be chosen again.
    input.value = '';
  });
  for (const type of ['dragover', 'dragleave', 'drop']) {
    view.addEventListener(type, event => {
      event.preventDefault();
      zone.classList.toggle('over', type === 'dragover');
    });
  }
  view.addEventListener('drop', event => take(event.dataTransfer?.files));
  form.node.addEventListener('submit', event => {
    event.preventDefault();
    fit();
  });
  return view;
}

/** Without the command line's spelling of options. @param {import('../types.js').Problem} problem */
function inPlainWords(problem) {
  const plain = (/** @type {string} */ text) => text.replace(/ \(--[a-z-]+ [^)]*\)/g, '');
  const errors = problem.errors?.map(({path, message}) => ({path, message: plain(message)}));
  return {...problem, detail: plain(problem.detail), errors};
}

function steps() {
  return el('ol', {class: 'steps'}, [
    ['Fit', 'Six laws are fitted to the amounts, and the model to the counts. You are told where the data contradict them.'],
    ['Capital', 'The capital that holds the chance of ruin to your target, under each plausible law and with a bootstrap interval.'],
    ['Explore', 'Plot ruin against capital, then change the premium or add reinsurance.'],
  ].map(([title, text]) => el('li', {class: 'card'}, el('h2', {}, title), el('p', {class: 'quiet'}, text))));
}
