/** @import {Json, Model} from '../types.js' */
import {el, fill, select} from '../dom.js';
import {modelOptions, rememberModel, usualModel} from '../models.js';
import {clearErrors, field, typedField} from './field.js';
import {calculationEditor, methodEditor, sweepEditor} from './request-parts.js';
import {objectEditor} from './schema-form.js';

/**
 * The form of a whole request.
 * @param {Model[]} models
 * @param {Json | undefined} start Without it, a model's first example.
 * @param {(request: Json) => Promise<void>} run
 */
export function requestForm(models, start, run) {
  const first = models.find(model => model.name === start?.model) ?? usualModel(models);
  const modelControl = select(modelOptions(models), first.name);
  const exampleControl = el('select');
  const modelField = field('model', 'Model', modelControl);
  const body = el('div', {class: 'stack'});
  const submit = el('button', {class: 'primary'}, 'Run');
  const model = () => models[modelControl.selectedIndex];
  /** @type {() => Json} */
  let request;

  const showExample = (/** @type {Json} */ example) => {
    request = showRequest(body, model(), example);
  };
  const showModel = (/** @type {Json | undefined} */ own) => {
    fill(/** @type {Element} */ (modelField.lastElementChild), model().summary);
    fill(exampleControl,
      own && el('option', {value: ''}, 'This job’s request'),
      model().examples.map((example, index) =>
        el('option', {value: index}, example.labels?.title ?? `Example ${index + 1}`)));
    showExample(own ?? model().examples[0] ?? {});
  };
  modelControl.addEventListener('change', () => {
    rememberModel(model().name);
    showModel(undefined);
  });
  exampleControl.addEventListener('change', () =>
    showExample(exampleControl.value === '' ? start ?? {} : model().examples[Number(exampleControl.value)]));
  showModel(start?.model === first.name ? start : undefined);

  const form = el('form', {class: 'card side', 'aria-label': 'Request', novalidate: true},
    el('div', {class: 'stack'}, modelField, field('example', 'Start from', exampleControl), body),
    el('div', {class: 'submit'}, el('div', {class: 'form-errors'}), submit));
  form.addEventListener('submit', async event => {
    event.preventDefault();
    if (submit.ariaBusy !== 'true') {
      clearErrors(form);
      submit.ariaBusy = 'true';
      await run(request());
      submit.ariaBusy = null;
    }
  });
  return form;
}

/**
 * @param {HTMLElement} body @param {Model} model @param {Json} start
 * @returns {() => Json} The request as it now stands.
 */
function showRequest(body, model, start) {
  const place = {root: model.schema, path: 'parameters', name: 'parameters', required: true};
  const parameters = objectEditor(model.schema.properties.parameters, start.parameters, place);
  const calculation = calculationEditor(model, start.calculation ?? {});
  const sweep = sweepEditor(start.sweep ?? {}, parameters.value);
  const method = methodEditor(start);
  const title = typedField({path: 'labels.title', label: 'Title', text: start.labels?.title ?? ''}, String);
  const listed = el('input', {type: 'checkbox', checked: true});
  const simulated = start.method === 'simulation' || Boolean(start.simulation?.paths);
  fill(body,
    title.node,
    el('h2', {}, 'Calculation'),
    calculation.node,
    el('h2', {}, 'Parameters'),
    el('div', {'data-path': 'parameters'}, el('p', {class: 'field-error'}), parameters.node),
    start.scenarios && el('label', {}, listed, ` Keep its ${start.scenarios.length} listed scenarios`),
    el('details', {class: 'part', open: Boolean(start.sweep)}, el('summary', {}, 'Sweep'), sweep.node),
    el('details', {class: 'part', open: simulated}, el('summary', {}, 'Method and precision'), method.node));
  return () => ({
    model: model.name,
    parameters: parameters.value(),
    calculation: calculation.value(),
    ...method.value(),
    sweep: sweep.value(),
    scenarios: listed.checked ? start.scenarios : undefined,
    labels: {...start.labels, title: title.value()},
  });
}
