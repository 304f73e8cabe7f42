// Charts on uPlot. A log axis is a linear one over exponents, which also serves a ψ of 1e-300.
// @ts-ignore The WebJar is there at run time.
import uPlot from '../../webjars/uplot/1.6.30/dist/uPlot.esm.js';
import {el, fill} from '../dom.js';
import {compact, number} from '../format.js';

/** Okabe and Ito's colours, darkened where they are weak on white. */
export const COLOURS = ['#1f66b3', '#d55e00', '#00875f', '#a8468c', '#b88400', '#3f9fd6', '#5c4b99', '#7a5230'];
export const INK = '#1b2635';
export const DANGER = '#c0302b';
const FONT = '12px system-ui, sans-serif';

/**
 * @typedef {object} Axis
 * @property {string} label
 * @property {boolean} [log]
 * @property {boolean} [whole] Ticks at whole numbers only.
 * @property {boolean} [dates] Values are seconds since 1970.
 * @property {[number, number]} [range]
 *
 * @typedef {object} Curve
 * @property {string} label
 * @property {string} colour
 * @property {(number | null)[]} values One for each x.
 * @property {(number | null)[]} [lower] With `upper`, a band.
 * @property {(number | null)[]} [upper]
 * @property {'dashed' | 'dots' | 'bars' | 'key'} [style] A key is in the legend alone.
 *
 * @typedef {object} Plot
 * @property {string} title
 * @property {string} [note]
 * @property {Axis} x
 * @property {Axis} y
 * @property {number[]} xs Rising.
 * @property {Curve[]} curves
 * @property {(pen: Pen) => void} [draw] Paints what no curve can.
 *
 * @typedef {{canvas: CanvasRenderingContext2D, x: (value: number) => number,
 *     y: (value: number) => number, pixel: number}} Pen
 */

/** A figure that shows one plot after another, at the width that it is given. */
export function chart() {
  const title = el('h2');
  const area = el('div', {class: 'plot-area', role: 'img'});
  const legend = el('ul', {class: 'legend'});
  const note = el('p', {class: 'quiet'});
  /** @type {Plot | undefined} */
  let shown;
  /** @type {any} */
  let drawn;
  const paint = () => {
    drawn?.destroy();
    drawn = shown && area.clientWidth > 0 ? draw(shown, area, legend) : undefined;
  };
  // It also fires when the figure leaves the page, which frees the chart.
  new ResizeObserver(paint).observe(area);
  return {
    node: el('figure', {class: 'card plot'}, title, area, legend, note),
    /** @param {Plot} plot */
    show(plot) {
      shown = plot;
      title.textContent = plot.title;
      note.textContent = plot.note ?? '';
      area.ariaLabel = `${plot.title}: ${plot.y.label} against ${plot.x.label}`;
      paint();
    },
  };
}

/** @param {Axis} axis @param {number | null} value */
function placed(axis, value) {
  return value === null || !axis.log ? value : value > 0 ? Math.log10(value) : null;
}

/** @param {Plot} plot @param {HTMLElement} area @param {HTMLElement} legend */
function draw(plot, area, legend) {
  const data = [plot.xs.map(x => placed(plot.x, x))];
  /** @type {object[]} */
  const series = [{}];
  /** @type {object[]} */
  const bands = [];
  const range = verticalRange(plot);
  for (const curve of plot.curves.filter(each => each.style !== 'key')) {
    data.push(curve.values.map(y => placed(plot.y, y)));
    series.push(seriesOf(curve, plot.xs.length));
    if (curve.lower && curve.upper) {
      // An interval that starts at 0 reaches the bottom of a log scale.
      data.push(curve.upper.map(y => placed(plot.y, y)), curve.lower.map(y => y === null ? y : placed(plot.y, y) ?? range[0]));
      const edge = {stroke: `${curve.colour}40`, width: 0.5, spanGaps: true, points: {show: false}};
      series.push(edge, {...edge});
      bands.push({series: [series.length - 2, series.length - 1], fill: `${curve.colour}30`});
    }
  }
  showLegend(plot, legend, null);
  return new uPlot({
    width: area.clientWidth,
    height: area.clientHeight,
    pxAlign: false,
    padding: [12, 18, 0, 0],
    tzDate: (/** @type {number} */ seconds) => uPlot.tzDate(new Date(seconds * 1000), 'Etc/UTC'),
    legend: {show: false},
    cursor: {x: !plot.draw, y: false, points: {show: false}, drag: {x: false, y: false}},
    scales: {
      x: {time: Boolean(plot.x.dates), ...(plot.x.range && {range: () => plot.x.range})},
      y: {range: () => range},
    },
    axes: [axisOf(plot.x, 70), {...axisOf(plot.y, 36), size: 66}],
    series,
    bands,
    hooks: {
      draw: [(/** @type {any} */ u) => paintOver(u, plot)],
      setCursor: [(/** @type {any} */ u) => showLegend(plot, legend, plot.draw ? null : u.cursor.idx)],
    },
  }, data, area);
}

/** @param {Curve} curve @param {number} count */
function seriesOf({colour, style}, count) {
  const points = {show: style === 'dots' || (!style && count <= 25), size: 5, fill: colour, stroke: colour};
  return {
    stroke: colour,
    width: style === 'bars' ? 0 : style === 'dashed' ? 1.5 : 2,
    spanGaps: true,
    points,
    ...(style === 'dashed' && {dash: [6 * devicePixelRatio, 4 * devicePixelRatio]}),
    ...(style === 'dots' && {paths: () => null}),
    ...(style === 'bars' && {fill: `${colour}99`, paths: uPlot.paths.bars({size: [0.8, 40]})}),
  };
}

/** @param {Plot} plot @returns {[number, number]} */
function verticalRange({y, curves}) {
  const values = (y.range ?? curves.flatMap(curve => [curve.values, curve.lower ?? [], curve.upper ?? []].flat()))
    .flatMap(value => placed(y, value) ?? []);
  const low = values.reduce((a, b) => Math.min(a, b), values[0] ?? -1);
  const high = values.reduce((a, b) => Math.max(a, b), values[0] ?? 0);
  if (y.log) {
    return [Math.min(Math.floor(low), Math.ceil(high) - 1), Math.ceil(high)];
  }
  const margin = y.range ? 0 : 0.06 * (high - low || Math.abs(high) || 1);
  return [low >= 0 && low < high / 3 ? 0 : low - margin, high + margin];
}

/** @param {Axis} axis @param {number} space */
function axisOf(axis, space) {
  const wholeSteps = Array.from({length: 45}, (_, i) => [1, 2, 5][i % 3] * 10 ** Math.floor(i / 3));
  const tick = (/** @type {number} */ at) => axis.log ? compact(Number(`1e${at}`)) : compact(at);
  return {
    label: axis.label + (axis.log ? ' (log scale)' : ''),
    font: FONT,
    labelFont: `600 ${FONT}`,
    labelSize: 20,
    size: 34,
    stroke: '#4f5d70',
    space,
    grid: {stroke: '#e6eaf0', width: 1},
    ticks: {stroke: '#e6eaf0', width: 1, size: 5},
    ...((axis.log || axis.whole) && {incrs: wholeSteps}),
    ...(!axis.dates && {values: (/** @type {any} */ _, /** @type {number[]} */ ticks) => ticks.map(tick)}),
  };
}

/** @param {any} u @param {Plot} plot */
function paintOver(u, plot) {
  const {ctx: canvas, bbox} = u;
  canvas.save();
  canvas.beginPath();
  canvas.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  canvas.clip();
  canvas.setLineDash([]);
  plot.draw?.({
    canvas,
    x: value => u.valToPos(placed(plot.x, value), 'x', true),
    y: value => u.valToPos(placed(plot.y, value), 'y', true),
    pixel: devicePixelRatio,
  });
  canvas.restore();
}

/** With the values under the pointer, if it is over the plot. @param {Plot} plot @param {HTMLElement} legend @param {number | null} index */
function showLegend(plot, legend, index) {
  const x = index === null ? undefined : plot.xs[index];
  const at = x !== undefined && (plot.x.dates ? new Date(x * 1000).toISOString().slice(0, 10) : number(x));
  fill(legend,
    plot.curves.map(({label, colour, style, values}) => {
      const value = index === null ? null : values[index] ?? null;
      return el('li', {}, el('i', {class: style, style: {color: colour}}), label, value !== null && el('b', {}, number(value, 4)));
    }),
    at && el('li', {}, 'at', el('b', {}, at)));
}
