/** @import {Estimate} from '../types.js' */
/** @import {Curve, Plot} from './chart.js' */
import {words} from '../format.js';
import {COLOURS, DANGER} from './chart.js';
import {grouped, labelOf, placeOf, varying} from './series.js';

const MOST_CURVES = 16;
const SOLVENCY_LEVEL = 0.005;

/**
 * One quantity along the dimension with most values, with a curve for each value of the others.
 * @param {Estimate[]} estimates
 * @param {Estimate[]} bounds Lundberg's, for ruin probabilities.
 * @returns {Plot | undefined} Nothing if no number varies.
 */
export function curvePlot(estimates, bounds) {
  const {quantity} = estimates[0];
  const dimensions = varying(estimates);
  const numbers = (/** @type {string} */ name) => (dimensions.get(name) ?? []).filter(v => typeof v === 'number');
  const longest = [...dimensions.keys()].sort((a, b) => numbers(b).length - numbers(a).length)[0];
  const along = numbers('capital').length > 2 ? 'capital' : longest;
  const xs = numbers(along).sort((a, b) => a - b);
  if (xs.length < 2) {
    return undefined;
  }
  const others = [...dimensions.keys()].filter(name => name !== along);
  const groups = [...grouped(estimates, estimate => labelOf(estimate, others))];
  const ruin = quantity === 'ruinProbability';
  /** @param {Estimate[]} group @param {'value' | 'lower' | 'upper'} part */
  const column = (group, part) => {
    const byX = new Map(group.map(estimate => [placeOf(estimate)[along], estimate[part]]));
    return xs.map(x => byX.get(x) ?? null);
  };
  /** @type {Curve[]} */
  const curves = groups.slice(0, MOST_CURVES).map(([label, group], index) => ({
    label: label || words(quantity),
    colour: COLOURS[index % COLOURS.length],
    values: column(group, 'value'),
    ...(along === 'scenario' ? {style: 'dots'} : {lower: column(group, 'lower'), upper: column(group, 'upper')}),
  }));
  const positive = estimates.flatMap(({value, upper}) => [value, upper]).filter(value => value > 0);
  if (ruin && along === 'capital') {
    const swept = others.filter(name => name !== 'horizon');
    for (const [label, group] of grouped(bounds, bound => labelOf(bound, swept))) {
      const colour = label && curves.find(curve => `${curve.label},`.startsWith(`${label},`))?.colour;
      const name = label ? `Lundberg bound, ${label}` : 'Lundberg bound';
      curves.push({label: name, colour: colour || '#6b7686', style: 'dashed', values: column(group, 'value')});
    }
  }
  if (ruin) {
    curves.push({label: '0.5% (1 in 200)', colour: DANGER, style: 'dashed', values: xs.map(() => SOLVENCY_LEVEL)});
  }
  const spread = positive.reduce((a, b) => Math.max(a, b), 0) / positive.reduce((a, b) => Math.min(a, b), Infinity);
  const log = ruin || (/Bound|Approximation|^ruinBy/.test(quantity) && spread > 100);
  const notes = [
    estimates.some(estimate => estimate.paths) && along !== 'scenario' && 'The band is the 95% interval.',
    groups.length > MOST_CURVES && `The first ${MOST_CURVES} of ${groups.length} curves are drawn.`,
  ];
  return {
    title: `${words(quantity)} by ${along.includes('.') ? along : words(along).toLowerCase()}`,
    note: notes.filter(Boolean).join(' '),
    x: {label: along.includes('.') ? along : words(along), whole: xs.every(Number.isInteger)},
    y: {label: ruin ? 'Ruin probability ψ' : words(quantity), log},
    xs,
    curves,
  };
}
