// Finds the dimensions along which estimates vary.
/** @import {Estimate, Json} from '../types.js' */
import {listed} from '../format.js';

/** An estimate's coordinates together with its scenario. @param {Estimate} estimate @returns {Json} */
export function placeOf(estimate) {
  const {index, ...swept} = estimate.scenario ?? {};
  return {...(index !== undefined && {scenario: index}), ...swept, ...estimate.at};
}

/**
 * @template T
 * @param {T[]} items @param {(item: T) => string} key
 */
export function grouped(items, key) {
  /** @type {Map<string, T[]>} */
  const groups = new Map();
  for (const item of items) {
    const name = key(item);
    groups.get(name)?.push(item) ?? groups.set(name, [item]);
  }
  return groups;
}

/** The distinct values of each dimension that has several. @param {Estimate[]} estimates */
export function varying(estimates) {
  const entries = grouped(estimates.flatMap(estimate => Object.entries(placeOf(estimate))), ([name]) => name);
  return new Map([...entries]
    .map(([name, all]) => /** @type {[string, any[]]} */ (
      [name, [...new Map(all.map(([, value]) => [JSON.stringify(value), value])).values()]]))
    .filter(([, values]) => values.length > 1));
}

/** Names an estimate by some dimensions. @param {Estimate} estimate @param {string[]} names */
export function labelOf(estimate, names) {
  return listed(Object.fromEntries(Object.entries(placeOf(estimate)).filter(([name]) => names.includes(name))));
}
