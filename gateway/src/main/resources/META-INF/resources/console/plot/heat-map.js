/** @import {Estimate} from '../types.js' */
/** @import {Plot} from './chart.js' */
import {number} from '../format.js';
import {INK} from './chart.js';
import {grouped, labelOf, varying} from './series.js';

const DECADES = 4;
const LIGHT = [232, 241, 250];
const DARK = [12, 54, 110];

/** @param {number} depth From 0 to 1. */
function shade(depth) {
  return `rgb(${LIGHT.map((light, i) => Math.round(light + depth * (DARK[i] - light))).join(' ')})`;
}

/**
 * A joint law over two whole coordinates, shaded on a log scale.
 * @param {Estimate[]} estimates @param {string} title
 * @param {{name: string, label: string}} across @param {{name: string, label: string}} up
 * @returns {Plot}
 */
export function heatMap(estimates, title, across, up) {
  const others = [...varying(estimates).keys()].filter(name => name !== across.name && name !== up.name);
  const groups = [...grouped(estimates, estimate => labelOf(estimate, others))];
  const [label, group] = groups[groups.length - 1];
  const cells = group.map(({at, value}) => ({x: Number(at[across.name]), y: Number(at[up.name]), value}));
  /** @param {'x' | 'y' | 'value'} part @param {(a: number, b: number) => number} pick */
  const extreme = (part, pick) => cells.map(cell => cell[part]).reduce((a, b) => pick(a, b));
  const top = extreme('value', Math.max);
  /** @param {'x' | 'y'} part @returns {[number, number]} */
  const range = part => [extreme(part, Math.min) - 0.5, extreme(part, Math.max) + 0.5];
  return {
    title: label ? `${title}: ${label}` : title,
    note: `A blank cell is impossible.${groups.length > 1 ? ` This is the last of ${groups.length} laws in the table.` : ''}`,
    x: {label: across.label, whole: true, range: range('x')},
    y: {label: up.label, whole: true, range: range('y')},
    xs: range('x'),
    curves: Array.from({length: DECADES + 1}, (_, decade) => ({
      label: number(top / 10 ** decade, 2) + (decade === DECADES ? ' or less' : ''),
      colour: shade(1 - decade / DECADES),
      style: 'key',
      values: [],
    })),
    draw({canvas, x, y, pixel}) {
      const [width, height] = [x(1) - x(0), y(0) - y(1)];
      const gap = Math.min(width, height) > 8 * pixel ? pixel : 0;
      Object.assign(canvas, {font: `${11 * pixel}px system-ui, sans-serif`, textAlign: 'center', textBaseline: 'middle'});
      for (const cell of cells) {
        const depth = Math.max(0, 1 + Math.log10(cell.value / top) / DECADES);
        canvas.fillStyle = shade(depth);
        canvas.fillRect(x(cell.x - 0.5), y(cell.y + 0.5), Math.max(pixel, width - gap), Math.max(pixel, height - gap));
        if (width > 48 * pixel && height > 16 * pixel) {
          canvas.fillStyle = depth > 0.55 ? '#fff' : INK;
          canvas.fillText(number(cell.value, 2), x(cell.x), y(cell.y));
        }
      }
    },
  };
}
