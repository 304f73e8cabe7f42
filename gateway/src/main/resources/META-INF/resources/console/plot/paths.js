/** @import {Estimate} from '../types.js' */
/** @import {Pen, Plot} from './chart.js' */
import {COLOURS, DANGER, INK} from './chart.js';
import {grouped} from './series.js';

/** @param {Estimate} estimate */
function pathOf({at, scenario}) {
  return JSON.stringify([scenario, at.capital, at.horizon, at.path]);
}

/**
 * Sample paths, with a cross where one is ruined.
 * @param {Estimate[]} points The surplus. @param {Estimate[]} ruinTimes
 * @returns {Plot}
 */
export function pathPlot(points, ruinTimes) {
  const ruined = new Set(ruinTimes.map(pathOf));
  const paths = [...grouped(points, pathOf)];
  const end = points.reduce((most, {at}) => Math.max(most, Number(at.horizon)), 0);
  const low = points.reduce((least, {value}) => Math.min(least, value), 0);
  const high = points.reduce((most, {value}) => Math.max(most, value), 0);
  const margin = 0.06 * (high - low || 1);
  return {
    title: 'Sample paths of the surplus',
    x: {label: 'Time', range: [0, end * 1.01]},
    y: {label: 'Surplus', range: [low - margin, high + margin]},
    xs: [0, end],
    curves: [
      {label: `Survived: ${paths.length - ruined.size}`, colour: COLOURS[0], style: 'key', values: []},
      {label: `Ruined (×): ${ruined.size}`, colour: DANGER, style: 'key', values: []},
      {label: 'Zero', colour: INK, style: 'dashed', values: [0, 0]},
    ],
    draw(pen) {
      paths.filter(([key]) => !ruined.has(key)).forEach(([, path]) => trace(pen, path, `${COLOURS[0]}80`));
      paths.filter(([key]) => ruined.has(key)).forEach(([, path]) => {
        trace(pen, path, `${DANGER}c0`);
        cross(pen, path[path.length - 1]);
      });
    },
  };
}

/** @param {Pen} pen @param {Estimate[]} path @param {string} colour */
function trace({canvas, x, y, pixel}, path, colour) {
  canvas.beginPath();
  path.forEach(({at, value}) => canvas.lineTo(x(Number(at.time)), y(value)));
  canvas.strokeStyle = colour;
  canvas.lineWidth = 1.2 * pixel;
  canvas.stroke();
}

/** @param {Pen} pen @param {Estimate} point */
function cross({canvas, x, y, pixel}, {at, value}) {
  const arm = 4.5 * pixel;
  canvas.beginPath();
  for (const slope of [1, -1]) {
    canvas.moveTo(x(Number(at.time)) - arm, y(value) - slope * arm);
    canvas.lineTo(x(Number(at.time)) + arm, y(value) + slope * arm);
  }
  canvas.strokeStyle = DANGER;
  canvas.lineWidth = 2.2 * pixel;
  canvas.stroke();
}
