/** @import {Estimate, Job, Warning} from '../types.js' */
/** @import {Plot} from '../plot/chart.js' */
import {card, el, figure, fill, table, warningNotes} from '../dom.js';
import {listed, number, plain, withInterval, words} from '../format.js';
import {chart} from '../plot/chart.js';
import {curvePlot} from '../plot/curves.js';
import {heatMap} from '../plot/heat-map.js';
import {pathPlot} from '../plot/paths.js';
import {grouped, placeOf} from '../plot/series.js';

const MOST_FIGURES = 8;
const MOST_ROWS = 300;
const MOST_WARNINGS = 8;

/** Warnings, headline figures, plots and the table of a job's result, kept up to date. */
export function resultPanel() {
  const warnings = el('div', {class: 'stack tight warnings'});
  const figures = el('div', {class: 'figures'});
  const plots = el('div', {class: 'stack'});
  const rows = el('div');
  const listing = card('Estimates', rows);
  /** @type {ReturnType<typeof chart>[]} */
  const charts = [];
  return {
    node: el('div', {class: 'stack'}, warnings, figures, plots, listing),
    /** @param {Job} job @param {Estimate[]} bounds */
    show(job, bounds) {
      const quantities = grouped(job.result?.estimates ?? [], estimate => estimate.quantity);
      if (quantities.has('ruinProbability')) {
        // It is 1 − ψ, and stays in the CSV.
        quantities.delete('survivalProbability');
      }
      const estimates = [...quantities.values()].flat();
      const {drawn, single} = arranged(quantities, bounds);
      fill(warnings, warningNotes(condensed(job.result?.warnings ?? [])));
      fill(figures, single.length <= MOST_FIGURES && single.map(headline));
      drawn.forEach((plot, index) => {
        charts[index] ??= chart();
        if (!charts[index].node.parentNode) {
          plots.append(charts[index].node);
        }
        charts[index].show(plot);
      });
      charts.splice(drawn.length).forEach(spare => spare.node.remove());
      listing.hidden = estimates.length === 0;
      const scrolled = rows.firstElementChild?.scrollTop ?? 0;
      fill(rows, estimateTable(estimates));
      rows.firstElementChild?.scrollTo(0, scrolled);
    },
  };
}

/** The plots, and the estimates that are in none. @param {Map<string, Estimate[]>} quantities @param {Estimate[]} bounds */
function arranged(quantities, bounds) {
  /** @type {Plot[]} */
  const drawn = [];
  /** @type {Estimate[]} */
  const single = [];
  for (const [quantity, estimates] of quantities) {
    const {at} = estimates[0];
    if (quantity === 'surplus' && 'path' in at) {
      drawn.push(pathPlot(estimates, quantities.get('ruinTime') ?? []));
    } else if ('claims' in at && 'surplus' in at) {
      drawn.push(heatMap(estimates, 'Probability of surviving with each surplus and number of claims',
        {name: 'surplus', label: 'Surplus'}, {name: 'claims', label: 'Claims'}));
    } else if (!('path' in at)) {
      const plot = curvePlot(estimates, bounds);
      if (plot) {
        drawn.push(plot);
      } else {
        estimates.forEach(estimate => single.push(estimate));
      }
    }
  }
  return {drawn, single};
}

/** @param {Estimate} estimate */
function headline(estimate) {
  const {value, lower, upper} = withInterval(estimate);
  const kind = estimate.paths ? '95% interval' : 'between';
  const visible = estimate.upper - estimate.lower > 1e-7 * Math.abs(estimate.value);
  const interval = visible && `${kind} ${lower} ${estimate.paths ? 'to' : 'and'} ${upper}`;
  const details = [listed(placeOf(estimate)), interval].filter(Boolean);
  return figure(words(estimate.quantity), value, el('span', {}, details.map(line => el('span', {}, line))));
}

/** A sweep may warn in every scenario, so past a few only the first of each code is shown. @param {Warning[]} warnings */
function condensed(warnings) {
  const placed = warnings.map(({code, message, scenario}) =>
    ({code, message: scenario ? `With ${listed(scenario)}: ${message}` : message}));
  if (placed.length <= MOST_WARNINGS) {
    return placed;
  }
  return [...grouped(placed, warning => warning.code).values()].map(([{code, message}, ...more]) =>
    ({code, message: more.length > 0 ? `${message} There are ${more.length} more like it.` : message}));
}

/** @param {Estimate[]} estimates */
function estimateTable(estimates) {
  const shown = estimates.slice(0, MOST_ROWS);
  const names = [...new Set(shown.flatMap(estimate => Object.keys(placeOf(estimate))))];
  const simulated = shown.some(estimate => estimate.paths);
  const bracketed = shown.some(estimate => estimate.lower < estimate.upper);
  const mixed = shown.some(estimate => estimate.quantity !== shown[0].quantity);
  const headings = [...(mixed ? ['Quantity'] : []), ...names.map(name => `#${name.includes('.') ? name : words(name)}`),
    `#${mixed ? 'Value' : words(shown[0]?.quantity ?? '')}`, ...(bracketed ? ['#Lower', '#Upper'] : []),
    ...(simulated ? ['#Paths'] : []), 'Method'];
  const rows = shown.map(estimate => {
    const place = placeOf(estimate);
    const {value, lower, upper} = withInterval(estimate);
    return [...(mixed ? [words(estimate.quantity)] : []), ...names.map(name => name in place ? plain(place[name]) : ''),
      el('b', {}, value), ...(bracketed ? [lower, upper] : []),
      ...(simulated ? [estimate.paths ? number(estimate.paths) : ''] : []), estimate.method];
  });
  const meaning = simulated
    ? 'Lower and upper are a 95% interval where there are paths, and otherwise an error bracket.'
    : 'Lower and upper bracket the true value.';
  const rest = estimates.length > MOST_ROWS ? ` The first ${MOST_ROWS} of ${number(estimates.length)} rows are shown; the CSV has all.` : '';
  return [table('Estimates', headings, rows), el('p', {class: 'quiet'}, (bracketed ? meaning : '') + rest)];
}
