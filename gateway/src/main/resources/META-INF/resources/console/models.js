/** @import {Model} from './types.js' */
import {json} from './api.js';

const LAST_USED = 'ruin.model';

/** Asked for at each view, so a model that has just started appears. @returns {Promise<Model[]>} */
export async function loadModels() {
  const {models} = await json('v1/models');
  if (models.length === 0) {
    throw 'No model has announced itself to this gateway yet.';
  }
  return models;
}

/** The one used last, or else the one with most to show. @param {Model[]} models */
export function usualModel(models) {
  return models.find(model => model.name === localStorage.getItem(LAST_USED))
    ?? models.reduce((best, model) => model.examples.length > best.examples.length ? model : best);
}

/** @param {string} name */
export function rememberModel(name) {
  localStorage.setItem(LAST_USED, name);
}

/** @param {Model[]} models @returns {[string, string][]} */
export function modelOptions(models) {
  return models.map(model => [model.name, `${model.name}: ${model.title}`]);
}
